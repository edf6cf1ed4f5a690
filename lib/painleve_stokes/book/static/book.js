// MathJax 3 cannot break a formula in a line of text. One that does not fit gets its own line.
function markWideFormulas() {
  const formulas = [...document.querySelectorAll("span.math")].filter((f) => !f.closest("table"));
  const wide = formulas.map((formula) => {
    const width = formula.querySelector("mjx-math")?.offsetWidth ?? 0;
    return width > formula.parentElement.closest("p, li, div, h1, h2, h3").clientWidth;
  });
  formulas.forEach((formula, k) => formula.classList.toggle("too-wide", wide[k]));
}

// Most browsers hide a scroll bar until it is used, so the page has to say that there is more.
function markWhatScrolls() {
  markWideFormulas();
  const boxes = [...document.querySelectorAll("article :is(div, details, pre, .too-wide)")];
  const scrolls = boxes.map(
    (box) => box.scrollWidth > box.clientWidth + 3 && /auto|scroll/.test(getComputedStyle(box).overflowX),
  );
  boxes.forEach((box, k) => box.classList.toggle("scrolls", scrolls[k]));
}

// The article changes its size with the window, the sidebar, a fold and the typesetting.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const observer = new ResizeObserver(() => requestAnimationFrame(markWhatScrolls));
  document.querySelectorAll("article").forEach((article) => observer.observe(article));
});

// On a page from disk, a browser shows a linked file in place of saving it, and lets no script
// fetch it. So each notebook is also there as a script, which calls `save` with its text.
addEventListener("click", (event) => {
  const link = event.target.closest("p.buttons a[download]");
  if (!link || location.protocol !== "file:") return;
  event.preventDefault();
  window.save = (text) => {
    const href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
    const download = decodeURIComponent(link.getAttribute("href"));
    Object.assign(document.createElement("a"), { href, download }).click();
  };
  document.body.appendChild(document.createElement("script")).src = `${link.href}.js`;
});

function addCopyButtons() {
  for (const code of document.querySelectorAll("div.highlight > pre")) {
    if (code.closest(".output, .highlight-text, .highlight-none")) continue;
    const button = Object.assign(document.createElement("button"), { className: "copy" });
    button.textContent = "Copy";
    button.addEventListener("click", () => {
      // Of a session at the prompt, only the typed lines are copied.
      const typed = code.textContent.match(/(?<=^(>>>|\.\.\.) ).*/gm);
      const text = code.textContent.startsWith(">>>") ? typed.join("\n") : code.textContent;
      navigator.clipboard.writeText(text.trimEnd()).then(() => (button.textContent = "Copied"));
      setTimeout(() => (button.textContent = "Copy"), 2000);
    });
    code.after(button);
  }
}

// Browsers offer the clipboard only to pages from a file, from this machine, or over HTTPS.
if (navigator.clipboard) addEventListener("DOMContentLoaded", addCopyButtons);
