const COMMANDS = ["open", "login", "begin", "write", "save", "undo", "commit", "close"];

function countWrites(commands) {
  let [state, writes] = ["closed", 0];
  for (const command of commands) {
    if (command === "write") writes++;
    if (state === "closed" && command === "open") state = "open";
    else if (state === "open" && command === "login") state = "known";
    else if (state === "known" && command === "begin") state = "begun";
    else if (state === "begun" && command === "write") state = "dirty";
    else if (state === "dirty" && command === "save") state = "saved";
    else if (state === "saved" && command === "write") state = "ahead";
    else if (state === "ahead" && command === "undo") state = "undone";
    // BUG: the write that was undone is counted again.
    else if (state === "undone" && command === "commit") writes++;
    else state = "closed";
  }
  return writes;
}

export const bug = {
  kind: "branches",
  generate: (random) => random.array(() => random.pick(COMMANDS)),
  arbitrary: (fc) => fc.array(fc.constantFrom(...COMMANDS), { maxLength: 20, size: "max" }),
  execute: countWrites,
  transforms: { sort: (commands) => commands.toSorted() },
};
