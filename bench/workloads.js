// Each workload is a folder of files, and the runners to time in it. A runner's `scale` is how many
// times the first runner's cases it must do.
import { BARE_NODE, handLoop, ISOLATING_VITEST, marble, PEERS } from "./runners.js";
import * as sources from "./sources.js";

const { smallFile, times } = sources;
const filesIn = (folder, suffix, texts) =>
  Object.fromEntries(texts.map((text, at) => [`${folder}/f${at}.${suffix}.ts`, text]));
const slow = (runner) => ({ ...runner, mostRuns: 3 });

// node --test starts a process for each file, and takes about a minute for 200.
const FOR_MANY_FILES = PEERS.filter((peer) => !peer.takesFiles);

function againstPeers(count, options, against = FOR_MANY_FILES) {
  const texts = times(count, (index) => smallFile(index, options));
  const files = { "loop.ts": sources.PLAIN_LOOP, ...filesIn("marble", "meta", texts) };
  const peers = against.map((peer) => {
    const own = filesIn(
      peer.folder,
      "test",
      texts.map((text) => sources.forPeer(text, peer.from)),
    );
    Object.assign(files, own);
    return peer.takesFiles ? { ...peer, command: [...peer.command, ...Object.keys(own)] } : peer;
  });
  if (options?.head === sources.LIBRARY_TOTAL) Object.assign(files, sources.library(300));
  return { files, runners: [marble("Marble", "marble"), ...peers] };
}

const one = againstPeers(1, undefined, PEERS);
const lodash = againstPeers(30, { head: sources.LODASH_TOTAL }, [ISOLATING_VITEST]);

export const WORKLOADS = {
  one: { title: "One file: 5 tests of 4 transforms", ...one, runners: [...one.runners, BARE_NODE] },
  many: { title: "200 such files", ...againstPeers(200) },
  library: {
    title: "200 files that import one 300-module library",
    ...againstPeers(200, { head: sources.LIBRARY_TOTAL }),
  },
  packages: {
    title: "30 files that import lodash",
    files: lodash.files,
    runners: [
      ...lodash.runners.map(slow),
      marble("Marble, --no-isolate", "marble", "--no-isolate"),
    ],
  },
  cheap: {
    title: "21 cheap transforms, exhaustive",
    files: {
      "cheap.meta.js": sources.cheapTransforms(21),
      "hand.js": sources.loopByHand(
        "({ id, name, point, tags }) => ({ id, name, point: { x: point.x, y: point.y }, tags: tags.slice() })",
      ),
    },
    runners: [handLoop("hand.js"), marble("Marble")],
  },
  swaps: {
    title: "21 transforms that each swap two of eight numbers, exhaustive",
    files: {
      "cheap.meta.js": sources.swaps(21),
      "hand.js": sources.loopByHand(
        "({ xs, opts }) => ({ xs: xs.slice(), opts: { size: opts.size } })",
      ),
    },
    runners: [handLoop("hand.js"), marble("Marble")],
  },
  jobs: {
    title: "8 CPU-heavy tests",
    files: { "heavy.meta.ts": sources.heavy(30_000_000) },
    runners: [marble("--jobs 2", "--jobs", "2"), marble("one job")],
  },
  concurrency: {
    title: "1,023 cases that each wait 10 ms",
    files: { "1.meta.ts": sources.waiting(1), "32.meta.ts": sources.waiting(32) },
    runners: [marble("concurrency: 32", "32.meta.ts"), slow(marble("serial", "1.meta.ts"))],
  },
  files: {
    title: "Ten times the files",
    files: {
      ...filesIn("few", "meta", times(200, smallFile)),
      ...filesIn("many", "meta", times(2000, smallFile)),
    },
    runners: [marble("200 files", "few"), { ...marble("2,000 files", "many"), scale: 10 }],
  },
  inputs: {
    title: "Ten times the inputs",
    files: { "a.meta.ts": sources.generated(3) },
    runners: [
      marble("20,000 inputs", "--runs", "20000"),
      { ...marble("200,000 inputs", "--runs", "200000"), scale: 10 },
      { ...marble("2,000,000 inputs", "--runs", "2000000"), scale: 100, mostRuns: 1 },
    ],
  },
  size: {
    title: "Ten times the size of the value",
    files: {
      "small.meta.ts": sources.generated(10_000),
      "large.meta.ts": sources.generated(100_000),
    },
    runners: [
      marble("10,000 rows", "small.meta.ts", "--runs", "10"),
      marble("100,000 rows", "large.meta.ts", "--runs", "10"),
    ],
  },
};
