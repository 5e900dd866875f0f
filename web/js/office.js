// Offers the Print button on the office's pages, which work without it.

const print = document.getElementById('print');
print?.removeAttribute('hidden');
print?.addEventListener('click', () => window.print());
