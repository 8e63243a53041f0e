
/* Sorting and searching of the tables. */

/* exported makeSortable, makeSearchable */

/**
 * The logarithm orders numbers such as 2e-400, which JavaScript would read as 0.
 * @param {string} text a cell such as "1,234", "49.3%", ">99.9%", "∞" or "n/a"
 * @returns {number}
 */
function magnitude(text) {
  if (text === '∞') return Number.MAX_SAFE_INTEGER;
  const [mantissa, exponent = '0'] = text.replace(/[,%]/g, '').replace('>99.9', '99.95').split('e');
  const logarithm = Math.log10(Number(mantissa)) + Number(exponent);
  return Number.isFinite(logarithm) ? logarithm : Number.MIN_SAFE_INTEGER;
}

/**
 * @param {HTMLTableRowElement[]} rows in their first order, which settles ties
 * @param {HTMLTableCellElement} heading
 * @param {number} direction 1 for ascending, -1 for descending
 * @returns {HTMLTableRowElement[]}
 */
function sortedRows(rows, heading, direction) {
  const collator = new Intl.Collator('en', {numeric: true});
  const byText = heading.classList.contains('text');
  const keyed = rows.map((row, rank) => {
    const text = row.cells[heading.cellIndex].textContent || '';
    return {row, rank, text, size: byText ? 0 : magnitude(text)};
  });
  keyed.sort((a, b) =>
    direction * (byText ? collator.compare(a.text, b.text) : a.size - b.size || b.rank - a.rank));
  return keyed.map(item => item.row);
}

/**
 * @param {HTMLTableElement} table
 * @returns {void}
 */
function makeSortable(table) {
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const headings = [...table.rows[0].cells];
  for (const heading of headings) {
    const button = document.createElement('button');
    button.type = 'button';
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener('click', () => {
      const current = heading.getAttribute('aria-sort');
      const ascending = current ? current === 'descending' : heading.matches('.text, .rank');
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', ascending ? 'ascending' : 'descending');
      body.replaceChildren();
      for (const row of sortedRows(rows, heading, ascending ? 1 : -1)) body.append(row);
    });
  }
}

/**
 * Shows the rows whose names hold every word of the search.
 * @param {HTMLTableElement} table
 * @param {HTMLInputElement} search
 * @param {HTMLElement} count
 * @returns {void}
 */
function makeSearchable(table, search, count) {
  const rows = [...table.tBodies[0].rows].map(row => ({
    row,
    text: [...row.querySelectorAll('.text')].map(cell => cell.textContent).join(' ').toLowerCase(),
  }));
  const filter = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const {row, text} of rows) row.hidden = !words.every(word => text.includes(word));
    const shown = rows.filter(({row}) => !row.hidden).length;
    const all = `${rows.length.toLocaleString('en')} row${rows.length === 1 ? '' : 's'}`;
    count.textContent = shown < rows.length ? `${shown.toLocaleString('en')} of ${all}` : all;
  };
  search.addEventListener('input', filter);
  filter();
}
