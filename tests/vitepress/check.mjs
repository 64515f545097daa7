// What VitePress does not check itself: anchors, and that comments came out as text.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const site = process.argv[2];
const read = (folder, file) => readFileSync(join(site, folder, file), "utf8");

let anchors = 0;
for (const folder of ["px4", "hard"]) {
  for (const file of readdirSync(join(site, folder))) {
    const content = read(folder, file).split("<main")[1].split("</main>")[0];
    for (const [, target, anchor] of content.matchAll(/href="(?:\.\/([^"#]+))?#([^"]+)"/g)) {
      const hasAnchor = read(folder, target ?? file).includes(`id="${anchor}"`);
      assert.ok(hasAnchor, `${file} links to the missing ${target ?? ""}#${anchor}`);
      anchors += 1;
    }
  }
}
assert.ok(anchors > 100, `only ${anchors} anchors were found`);

const entities = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
const textOf = (html) =>
  html.replace(/<[^>]*>/g, "").replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => entities[name]);
const [tables, listing] = read("hard", "Prose.html").split('id="source-message"').map(textOf);
const source = readFileSync(new URL("../consumer/msg/values/Prose.msg", import.meta.url), "utf8");
assert.ok(listing.includes(source.trim()), "the definition is not listed as typed");
for (const line of source.split("\n").filter((line) => line.includes("#"))) {
  const comment = line.slice(line.indexOf("#") + 1).trim();
  const pieces = comment.startsWith("[") ? ["m|<b>", "{{ 1 + 1 }}", "<script>alert(1)</script>"] : [comment];
  pieces.forEach((piece) => assert.ok(tables.includes(piece), `not shown as typed: ${piece}`));
}
console.log(`${anchors} anchors resolve, and comments are shown as typed`);
