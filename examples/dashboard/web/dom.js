// Everything on the page is built by el, which treats every string as text.

export const $ = (id) => document.getElementById(id);

// el makes an element. Children that are empty or false are left out.
export function el(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter(Boolean));
  return node;
}

// setText leaves unchanged text alone, so that a screen reader does not repeat it.
export function setText(id, text) {
  if ($(id).textContent !== text) $(id).textContent = text;
}

// setChildren keeps the nodes that have not changed, and with them any selection.
export function setChildren(id, nodes) {
  const parent = $(id);
  const old = new Set(parent.children);
  const wanted = nodes.map((node) => {
    const same = [...old].find((candidate) => candidate.isEqualNode(node));
    old.delete(same);
    return same ?? node;
  });
  old.forEach((node) => node.remove());
  wanted.forEach((node, i) => {
    if (parent.children[i] !== node) parent.insertBefore(node, parent.children[i] ?? null);
  });
}
