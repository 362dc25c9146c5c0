//! Finds the name that the user probably meant.

/// The candidate nearest to `name`, if one is near enough to be a slip.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let fold = |text: &str| text.replace('_', "").to_lowercase();
    let length = name.chars().take(65).count();
    if length > 64 {
        return None;
    }
    let folded = fold(name);
    let distance = |candidate: &str| {
        let other = fold(candidate);
        let edits = strsim::osa_distance(&folded, &other);
        if edits <= length / 3 {
            Some(2 * edits)
        } else {
            (length >= 4 && other.starts_with(&folded)).then_some(3)
        }
    };
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len() <= 128)
        .filter_map(|candidate| Some((distance(candidate)?, candidate.len(), candidate)))
        .min()
        .map(|(_, _, candidate)| candidate)
}

/// A hint that names the nearest candidate, or else lists them all after `lead`.
pub(crate) fn among(name: &str, candidates: &[&str], lead: &str) -> Option<String> {
    match nearest(name, candidates.iter().copied()) {
        Some(near) => Some(format!("did you mean `{near}`?")),
        None if candidates.is_empty() => None,
        None => Some(format!(
            "{lead} {}",
            candidates[..candidates.len().min(30)].join(", ")
        )),
    }
}
