import { expect, test } from "vitest";
import type { Activity } from "./activity.js";
import { Resources } from "./resources.js";

function setUp() {
  const resources = new Resources();
  const activity = { hasStartedWork: true, detectsLeaks: false } as Activity;
  const track = (timer: NodeJS.Timeout, by = activity) => {
    resources.track("Timeout", timer, { activity: by, position: { step: "x", combination: [] } });
    return timer;
  };
  return { resources, activity, track };
}

// These also fail if Node renames the fields of its timers that `Resources` reads.
test("settling waits for a timer that is due, and not for a later or a repeating one", async () => {
  const { resources, activity, track } = setUp();
  const fired: string[] = [];
  track(setTimeout(() => fired.push("due"), 20));
  const others = [track(setTimeout(() => {}, 600_000)), track(setInterval(() => {}, 1))];
  await resources.settle(300_000, activity);
  others.forEach(clearTimeout);
  expect(fired).toEqual(["due"]);
});

test("a leak is what an activity left open, and keeps Node alive", async () => {
  const { resources, activity, track } = setUp();
  const [open, cleared, unreferenced] = [1, 2, 3].map(() => track(setTimeout(() => {}, 60_000)));
  const foreign = track(
    setTimeout(() => {}, 60_000),
    { ...activity },
  );
  clearTimeout(cleared);
  unreferenced!.unref();
  const leaks = await resources.leaksOf(activity);
  [open, unreferenced, foreign].forEach(clearTimeout);
  expect(leaks.map(({ kind, handle }) => [kind, handle === open])).toEqual([["timer", true]]);
});
