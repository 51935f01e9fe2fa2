import { type PlanOptions, planCheck } from '../course/index.ts';
import { assessPlan } from '../grading/index.ts';
import { type CheckResult, checkJson } from '../report/index.ts';
import type { Options } from '../transcript/index.ts';

export interface CheckOptions extends PlanOptions {
  /** doctest's options for every example, such as `{ ELLIPSIS: true }`. */
  doctest?: Options;
}

/**
 * Does what `docgrade check --format json` does, and prints nothing. Paths start from the current folder.
 * Input that cannot be read is an `InputError`; a solution that fails is a result like any other.
 */
export async function check(targets: string[] = [], options: CheckOptions = {}): Promise<CheckResult> {
  const plan = await planCheck(targets, options);
  return checkJson(await assessPlan(plan, { doctest: options.doctest, starImport: options.module }));
}
