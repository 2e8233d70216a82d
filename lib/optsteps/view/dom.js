// Makes and updates elements, and says how a pen looks on them.

const SVG = "http://www.w3.org/2000/svg";

function html(parent, tag, className = "", text = "") {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.textContent = text;
  parent?.append(node);
  return node;
}

// Change an element's text in place.
function write(node, text) {
  if (!node.firstChild) node.append(text);
  else if (node.firstChild.data !== text) node.firstChild.data = text;
}

function svg(parent, tag, attributes = {}) {
  const node = document.createElementNS(SVG, tag);
  for (const name in attributes) node.setAttribute(name, attributes[name]);
  parent?.append(node);
  return node;
}

// A group of like elements that one frame hands on to the next. Making them afresh
// would leave garbage, and collecting it on a long page stalls several steps.
class Layer {
  constructor(parent, tag, attributes) {
    Object.assign(this, { node: svg(parent, "g", attributes), tag, items: [], used: 0 });
  }

  // Every call for one layer must give the same attributes.
  add(attributes, text = "") {
    const item = (this.items[this.used++] ??= { node: svg(null, this.tag), attributes: {} });
    for (const name in attributes) {
      if (attributes[name] !== item.attributes[name]) item.node.setAttribute(name, attributes[name]);
    }
    if (text) write(item.node, text);
    item.attributes = attributes;
    if (!item.node.parentNode) this.node.append(item.node);
  }

  // Put aside the elements that this frame has not used.
  finish() {
    for (const { node } of this.items.slice(this.used)) node.remove();
    this.used = 0;
  }
}

function marker(kind, x, y, r) {
  const polygon = (corners, radius, turn = 0) =>
    Array.from({ length: corners }, (_, i) => {
      const angle = turn + (2 * Math.PI * i) / corners;
      return `${i ? "L" : "M"}${x + radius(i) * Math.sin(angle)} ${y - radius(i) * Math.cos(angle)}`;
    }).join("") + "Z";
  if (kind === "square") return polygon(4, () => 1.25 * r, Math.PI / 4);
  if (kind === "diamond") return polygon(4, () => 1.3 * r);
  if (kind === "triangle") return polygon(3, () => 1.35 * r);
  if (kind === "star") return polygon(10, (i) => (i % 2 ? 0.55 : 1.3) * r);
  if (kind === "cross") return `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

function colourOf(film, pen) {
  return `var(--os-${pen.colour}, ${film.colours[pen.colour][0]})`;
}

function strokeStyle(film, pen) {
  const dash = pen.dash.join(" ") || "none";
  return `fill:none;stroke:${colourOf(film, pen)};stroke-width:${pen.size};stroke-dasharray:${dash};opacity:${pen.opacity}`;
}

function markerStyle(film, pen) {
  const colour = colourOf(film, pen);
  const open = pen.marker === "ring" || pen.marker === "cross";
  const edge = open ? `stroke:${colour};stroke-width:${pen.size > 3 ? 2.2 : 1.2}` : `stroke:var(--os-paper);stroke-width:${pen.size > 3 ? 1 : 0}`;
  return `fill:${open ? "none" : colour};${edge};opacity:${pen.opacity}`;
}
