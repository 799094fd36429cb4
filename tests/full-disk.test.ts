import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { ending, jsonLines, Lakegate, monthArgs } from "./support/command";
import { ROOT, scratch } from "./support/files";
import { describeNeeding } from "./support/needs";
import { yellowMonth } from "./support/trips";

const IN_PRIVATE = ["--user", "--map-root-user", "--mount"];
const canMount = spawnSync("unshare", [...IN_PRIVATE, "mount", "-t", "tmpfs", "none", scratch()]).status === 0;

describeNeeding("a full disk", canMount ? undefined : "This system cannot mount a small disk for a test.", () => {
  test("fails the run at whichever step it strikes, blames no file, and loses nothing", async () => {
    const [small, large] = [await yellowMonth("2024-09"), await yellowMonth("2024-09", { rows: 200_000, seed: 2 })];
    const { home } = new Lakegate();
    // The disk is a real one, of a size that grows until the run fits. It exists for this shell alone.
    const script = `
      lakegate() { node "$CLI" --json "$@" || true; }
      mkdir -p "$LAKEGATE_HOME" && mount -t tmpfs none "$LAKEGATE_HOME"
      lakegate "$@" --source "$SMALL"
      used=$(du -sk "$LAKEGATE_HOME" | cut -f1)
      for room in 1000 6000 12000 900000; do
        mount -o remount,size=$((used + room))k "$LAKEGATE_HOME"
        # With no room even for its record, a run can only say so and exit.
        said=$(node "$CLI" "$@" --source "$LARGE" 2>&1) && status=0 || status=$?
        node -e 'console.log(JSON.stringify({ exit: +process.argv[1], said: process.argv[2] }))' "$status" "$said"
        mount -o remount,size=1g "$LAKEGATE_HOME"
        lakegate verify
      done`;
    const env = {
      ...process.env,
      LAKEGATE_HOME: home,
      CLI: join(ROOT, "dist/cli.js"),
      SMALL: small.path,
      LARGE: large.path,
    };
    const args = [...IN_PRIVATE, "bash", "-euc", script, "-", ...monthArgs("yellow_trips", "2024-09", "").slice(0, -2)];
    const { status, stdout, stderr } = await ending(spawn("unshare", args, { cwd: ROOT, env }));
    expect({ status, stderr }).toMatchObject({ status: 0 });
    const refused = [
      { exit: 1, said: expect.stringMatching(/no space left/i) },
      { rows: small.good, ok: true },
    ];
    expect(jsonLines(stdout).slice(1)).toMatchObject([
      ...refused,
      ...refused,
      ...refused,
      { exit: 0 },
      { rows: large.good, ok: true },
    ]);
  });
});
