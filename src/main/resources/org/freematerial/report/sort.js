// Sorts a table by the column whose heading is pressed. Cells without a value go last either way.

const words = new Intl.Collator(undefined, { numeric: true });

function compare(a, b) {
  const difference = Number(a) - Number(b);
  return Number.isNaN(difference) ? words.compare(a, b) : difference;
}

document.addEventListener('click', (event) => {
  const heading = event.target.closest('th');
  if (!heading?.querySelector('button')) return;
  const sign = heading.ariaSort === 'ascending' ? -1 : 1;
  for (const other of heading.parentElement.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
  const key = (row) => row.cells[heading.cellIndex].dataset.key;
  const [body] = heading.closest('table').tBodies;
  const rows = [...body.rows];
  rows.sort((a, b) => (key(a) === '') - (key(b) === '') || sign * compare(key(a), key(b)));
  body.append(...rows);
});
