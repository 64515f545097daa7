// What VitePress does not check itself: anchors, the sidebar, search, and that comments came out as
// text. It runs in the folder where run.sh has left the sites.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const built = (site, path) => join(site, ".vitepress/dist", path);
const read = (site, path) => readFileSync(built(site, path), "utf8");
const between = (html, start, end) => html.split(start)[1]?.split(end)[0] ?? "";
const titleOf = (site, page) => between(read(site, page), "<title>", / \(UORB| \| /);

function checkAnchors(site, base, pages) {
  let anchors = 0;
  for (const page of pages) {
    const content = between(read(site, page), "<main", "</main>");
    for (const [, target, anchor] of content.matchAll(/href="(?:\.\/([^"#]+))?#([^"]+)"/g)) {
      const hasAnchor = read(site, target ? base + target : page).includes(`id="${anchor}"`);
      assert.ok(hasAnchor, `${page} links to the missing ${target ?? ""}#${anchor}`);
      anchors += 1;
    }
  }
  assert.ok(anchors > 100, `only ${anchors} anchors were found`);
  return anchors;
}

// Each page's sidebar lists its own set and no other, each page under the name in its title.
function checkSidebar(site, pages) {
  const nameOf = (page) => (page.endsWith("/index.html") ? "All Messages" : titleOf(site, page));
  const expected = pages.map((page) => `${page} ${nameOf(page)}`).sort();
  for (const page of pages) {
    const html = read(site, page);
    const sidebar = between(html, 'id="VPSidebarNav"', "</nav>");
    const links = [...sidebar.matchAll(/href="([^"]+)".*?<p class="text"[^>]*>(.*?)<\/p>/g)];
    assert.deepEqual(links.map(([, href, text]) => `${href} ${text}`).sort(), expected, page);
    // VitePress offers the neighbours only if it has found the page itself in the sidebar.
    const isFirst = page === links[0][1];
    assert.equal(html.includes("pager-link prev"), !isFirst, `${page} is not known in its sidebar`);
  }
}

// The index that the browser loads, in the library and with the options that the theme uses.
async function searchOf(site) {
  const MiniSearch = createRequire(resolve("package.json"))("minisearch");
  const chunks = built(site, "assets/chunks");
  const file = readdirSync(chunks).find((name) => name.startsWith("@localSearchIndex"));
  assert.ok(file, `${site} has no search`);
  const code = readFileSync(join(chunks, file), "utf8");
  const { default: json } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const { default: config } = await import(resolve(site, ".vitepress/config.mjs"));
  // The browser gets the text of the function, and nothing around it.
  const { boostDocument } = config.themeConfig.search.options.miniSearch.searchOptions;
  const index = MiniSearch.loadJSON(json, {
    fields: ["title", "titles", "text"],
    searchOptions: {
      fuzzy: 0.2,
      prefix: true,
      boost: { title: 4, text: 2, titles: 1 },
      boostDocument: new Function(`return ${boostDocument}`)(),
    },
  });
  // The theme shows no more.
  return (query) => index.search(query).slice(0, 16).map((result) => result.id);
}

async function checkSearch(site, pages) {
  const search = await searchOf(site);
  assert.ok(read(site, pages[0]).includes('id="local-search"'), `${site} has no search box`);
  for (const page of pages.filter((page) => !page.endsWith("/index.html"))) {
    const html = read(site, page);
    const name = titleOf(site, page);
    assert.ok(search(name).some((id) => id.startsWith(`${page}#`)), `search misses ${name}`);
    const commands = between(html, 'id="commands"', "<h2");
    for (const [, id, command] of commands.matchAll(/<h3 id="([^"]+)"[^>]*>(\w+)/g)) {
      assert.ok(search(command).includes(`${page}#${id}`), `search misses ${command}`);
    }
  }
  checkCurrentComesFirst(site, pages, search);
}

// A message's name, fields and constants lead to its current version before any earlier one.
function checkCurrentComesFirst(site, pages, search) {
  const currentOf = (id) => id.replace(/V\d+\.html.*/, ".html");
  const current = new Set(pages.filter((page) => currentOf(page) !== page).map(currentOf));
  assert.ok(current.size > 0, `${site} has no earlier versions`);
  for (const page of pages.filter((page) => current.has(page))) {
    const name = titleOf(site, page);
    assert.ok(search(name)[0].startsWith(`${page}#`), `${name} finds ${search(name)[0]} first`);
    for (const [, query] of read(site, page).matchAll(/<a id="(?:field-)?(\w+)"/g)) {
      const first = search(query).find((id) => id.startsWith(`${page}#`) || currentOf(id) === page);
      assert.ok(!first || first.startsWith(`${page}#`), `${query} finds ${first} first`);
    }
  }
}

for (const [site, base] of [["site", "/"], ["docs", "/msg/px4/"], ["docs", "/msg/ours/"]]) {
  const sources = readdirSync(join(site, base)).filter((file) => file.endsWith(".md"));
  const pages = sources.map((file) => base + file.replace(/md$/, "html"));
  const anchors = checkAnchors(site, base, pages);
  checkSidebar(site, pages);
  await checkSearch(site, pages);
  console.log(`${site}${base}: ${pages.length} pages in sidebar and search, ${anchors} anchors`);
}

const entities = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
const textOf = (html) =>
  html.replace(/<[^>]*>/g, "").replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => entities[name]);
const [tables, listing] = read("docs", "/msg/ours/Prose.html").split('id="source-message"').map(textOf);
const source = readFileSync(new URL("../generated-code/msg/values/Prose.msg", import.meta.url), "utf8");
assert.ok(listing.includes(source.trim()), "the definition is not listed as typed");
for (const line of source.split("\n").filter((line) => line.includes("#"))) {
  const comment = line.slice(line.indexOf("#") + 1).trim();
  const pieces = comment.startsWith("[") ? ["m|<b>", "{{ 1 + 1 }}", "<script>alert(1)</script>"] : [comment];
  pieces.forEach((piece) => assert.ok(tables.includes(piece), `not shown as typed: ${piece}`));
}
console.log("comments are shown as typed");
