// Sphinx writes each formula between \( and \), or \[ and \].
window.addEventListener("load", () => {
  for (const formula of document.querySelectorAll(".math")) {
    const source = formula.textContent.trim().slice(2, -2);
    katex.render(source, formula, { displayMode: formula.tagName === "DIV", throwOnError: false });
  }
});
