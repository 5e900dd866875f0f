// Offers the Print button on the office's pages, which work without it.

const printButton = document.getElementById("print");
printButton?.removeAttribute("hidden");
printButton?.addEventListener("click", () => window.print());
