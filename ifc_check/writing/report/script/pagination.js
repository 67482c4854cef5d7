// Finds the page of each heading, which browsers cannot yet put into a table of contents.
//
// Each section is first laid out in columns the size of a page, a little shorter than a real one. The block that
// starts each column is then made to start a page, so the printer can only break where the columns did.
import { fitEquations } from "./working.js";

const BLOCKS =
  "h1, h2, h3, h4, p, li, tr, figure, header, pre > span, .verdict, .cause, .card, .finding, .step, .input, .pairs-row, .cells, .entry";

// A function from a heading to its page.
export function paginate(root) {
  root.classList.add("measuring");
  fitEquations(root, 0);
  const [starts, pages] = [[], new Map()];
  let first = 1;
  for (const section of root.children) {
    const { left, width } = section.getBoundingClientRect();
    const columnOf = (box) => Math.floor((box.left - left + 2) / width);
    let column = 0;
    for (const block of section.querySelectorAll(BLOCKS)) {
      const boxes = block.getClientRects();
      if (!boxes.length) continue;
      if (columnOf(boxes[0]) > column) starts.push(block);
      column = Math.max(column, columnOf(boxes[0]));
      if (block.id) pages.set(block, first + column);
    }
    first += Math.round(section.scrollWidth / width);
  }
  root.classList.remove("measuring");
  for (const block of starts) (block.closest("thead")?.parentElement ?? block).classList.add("new-page");
  return (heading) => pages.get(heading);
}
