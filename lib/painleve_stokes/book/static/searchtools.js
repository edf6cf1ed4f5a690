// The site's search, in place of Sphinx's file of this name. search.py writes passages.js.
const query = new URLSearchParams(location.search).get("q") ?? "";
const bare = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

// A word matches the start of a word, in the singular or the plural. A number matches whole, and
// belongs to a word like "Table" before it.
function patterns(text) {
  const term = /(?:(?:table|figure|chapter|exercise|section) )?(?:[a-z]\.)?\d+(?:\.\d+)*|[\p{L}\d]+/gu;
  return (bare(text).replace(/\s+/g, " ").match(term) ?? []).map((word) => {
    const end = /\d$/.test(word) || word.length < 3 ? "(?![\\p{L}\\d]|\\.\\d)" : "";
    const stem = end ? word.replaceAll(".", "\\.") : word.replace(/(?<=....)(ies|y|s)$/, "");
    return new RegExp(`(?<![\\p{L}\\d]|\\d\\.)${stem}${end}`, "u");
  });
}

// A passage must hold every term. It ranks by how much of its name they make up, and then by how
// many of its lines hold them all.
function ranked(passage, terms, file) {
  const name = bare(`${passage.name.replace(/^\d+\. /, "Chapter $&")} ${file}`.trim());
  const lines = passage.lines.map(bare);
  const count = (text) => terms.filter((term) => term.test(text)).length;
  if (count([name, ...lines].join("\n")) < terms.length) return { score: 0 };
  const counts = lines.map(count), whole = counts.filter((n) => n === terms.length).length;
  const named = count(name) === terms.length;
  const score = named ? 20 + (20 * query.length) / name.length : 1 + Math.log1p(whole);
  const line = passage.lines[named ? 0 : counts.indexOf(Math.max(...counts))] ?? "";
  const sentences = line.split(/(?<=\.) (?=\p{Lu})/u), found = sentences.map((s) => count(bare(s)));
  const first = found.indexOf(Math.max(...found));
  return { ...passage, score, excerpt: sentences.slice(first, first + 2).join(" ") };
}

function search(pages) {
  const terms = patterns(query), hits = [];
  for (const [page, passages] of terms.length ? Object.entries(pages) : []) {
    const file = page.startsWith("docs/") ? page.slice(5) : "";
    const found = passages.map((passage, k) => ranked(passage, terms, k ? "" : file));
    const best = found.reduce((a, b) => (b.score > a.score ? b : a), { score: 0 });
    const spread = Math.log1p(found.filter((hit) => hit.score).length);
    // A page's own title counts most. The audits and the report repeat what the chapters teach.
    const weight = (best === found[0] && best.score > 20 ? 2 : 1) * (/audit_|README/.test(page) ? 0.7 : 1);
    if (best.score) hits.push({ ...best, page, title: passages[0].name, score: weight * (best.score + spread) });
  }
  const add = (parent, tag, members) => parent.appendChild(Object.assign(document.createElement(tag), members));
  const out = document.getElementById("search-results");
  add(out, "p", { className: "search-summary", textContent: `Pages found: ${hits.length}.` });
  const list = add(out, "ul", { className: "search" });
  for (const { page, anchor, title, name, excerpt } of hits.sort((a, b) => b.score - a.score)) {
    const item = add(list, "li"), textContent = name === title ? title : `${title} › ${name}`;
    add(item, "a", { href: `${page}.html#${anchor}`, textContent });
    add(item, "p", { className: "context", textContent: excerpt });
  }
  window.MathJax.startup.promise.then(() => window.MathJax.typesetPromise([list]));
}

addEventListener("load", () => {
  if (!query || !document.querySelector(".bd-search-container")) return;
  document.querySelectorAll("input[name=q]").forEach((field) => (field.value = query));
  document.body.appendChild(document.createElement("script")).src = "passages.js";
});
