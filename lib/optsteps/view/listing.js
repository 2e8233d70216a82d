// The source of the function that acted, with its line marked and in view.

class Listing {
  // One of several listings has its run's `title`, and begins folded.
  constructor(parent, sources, title) {
    Object.assign(this, { sources, title, blocks: new Map() });
    const details = html(parent, "details", "os-listing");
    details.open = !title;
    details.addEventListener("toggle", () => this.scroll());
    this.summary = html(details, "summary");
    this.code = html(details, "div", "os-code");
    this.code.tabIndex = 0;
  }

  // `first` and `last` are the lines of the branch around the `acting` one.
  show(source, acting, first, last, marked) {
    write(this.summary, this.title ? `Source of ${this.title}` : `Source: ${this.sources[source].name}`);
    if (!this.blocks.has(source)) this.blocks.set(source, this.typeset(source));
    const block = this.blocks.get(source);
    if (!block.parentNode) this.code.replaceChildren(block);
    const rows = [...block.children];
    rows.forEach((row, i) => {
      row.classList.toggle("os-acting", marked && i === acting);
      row.classList.toggle("os-branch", marked && i !== acting && first <= i && i <= last);
    });
    this.branch = marked && [rows[first], rows[last]];
    this.scroll();
  }

  typeset(source) {
    const block = html(null, "div");
    for (const pieces of this.sources[source].lines) {
      const row = html(block, "div");
      for (const [kind, words] of pieces) html(row, "span", kind && `os-${kind}`, words);
    }
    return block;
  }

  scroll() {
    if (!this.branch || !this.code.parentNode.open) return;
    const [first, last] = this.branch;
    const line = last.offsetHeight;
    const top = (first.offsetTop + last.offsetTop + line - this.code.clientHeight) / 2;
    this.code.scrollTop = line * Math.round(top / line);
  }
}
