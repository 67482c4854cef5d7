// Writes three.js and the maths font, each cut down to what the report uses, into the Python package.
import { copyFile, readFile, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import subsetFont from "subset-font";

const VENDOR = "../ifc_check/writing/report/vendor";
const STIX = "node_modules/@fontsource/stix-two-math";

await build({
  entryPoints: ["three.js"],
  outfile: `${VENDOR}/three.js`,
  bundle: true,
  minify: true,
  format: "iife",
  globalName: "THREE",
  target: "es2022",
  legalComments: "none",
});
await copyFile("node_modules/three/LICENSE", `${VENDOR}/three.LICENSE`);

const characters = (first, last) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, step) => first + step));
const ascii = characters(0x20, 0x7e);
const greek = characters(0x391, 0x3c9) + "ϕ";
// A browser sets a variable in the mathematical italic letters, of which h has a code of its own.
const italic = characters(0x1d434, 0x1d467) + "ℎ" + characters(0x1d6e2, 0x1d71b);
const signs = "\u00a0−×·√≤≥∞°²³⁴⌊⌋≈";
const font = await readFile(`${STIX}/files/stix-two-math-latin-400-normal.woff2`);
await writeFile(
  `${VENDOR}/maths.woff2`,
  await subsetFont(font, ascii + greek + italic + signs, { targetFormat: "woff2" }),
);
await copyFile(`${STIX}/LICENSE`, `${VENDOR}/maths.LICENSE`);
