fn main() -> std::process::ExitCode {
    lasker::main()
}
