import { tableRules } from "@lakegate/contracts/dqdl";
import type { Plan } from "@lakegate/contracts/plan";
import { quoteName } from "@lakegate/contracts/sql/dialect";
import { plural } from "@lakegate/lake/wording";
import { allRows, type QualityResult, type Target } from "../target";

/** Evaluates the rules that the DQDL ruleset is made from, on the warehouse's table. */
export async function evaluateInWarehouse(target: Pick<Target, "query">, plan: Plan): Promise<QualityResult[]> {
  const rules = tableRules(plan);
  const measures = rules.map(({ sql }) => `CAST((${sql}\n) AS DOUBLE)`);
  const [values = []] = await target.query(
    `WITH published AS NOT MATERIALIZED (FROM main.${quoteName(plan.dataset)}) SELECT ${measures.join(", ")}`,
    allRows,
  );
  return rules.map(({ name, severity, min = -Infinity, max = Infinity }, index) => {
    const value = Number(values[index] ?? NaN);
    return {
      name,
      severity,
      passed: value >= min && value <= max,
      measured: Number.isNaN(value)
        ? "no value"
        : max === 0 && min === -Infinity
          ? plural(value, "fault")
          : String(value),
    };
  });
}
