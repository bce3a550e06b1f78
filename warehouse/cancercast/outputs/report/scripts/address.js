// The reader's choice lives in the address, so that links, bookmarks and the back button work.

export function requested() {
  return new URLSearchParams(location.hash.slice(1));
}

export function addressWith(changes) {
  const next = requested();
  // Each view has its own best way to show a figure.
  if (changes.view && changes.view !== next.get("view") && !["overview", "trend"].includes(changes.view)) next.delete("metric");
  for (const [key, value] of Object.entries(changes)) next.set(key, value);
  return `#${next}`;
}

export function go(changes) {
  location.hash = addressWith(changes);
}
