import { InputError, suggestion } from '../support/index.ts';
import type { Override } from './overrides.ts';
import { inOrderOfName, type Submission } from './submissions/layouts.ts';
import type { Worksheet } from './worksheet/worksheet.ts';

/**
 * Everyone who is to be marked, in order of name, with what the worksheet knows of them; and the overrides, with the
 * ids as the submissions spell them. An override can give a mark to someone in the worksheet who handed in nothing.
 */
export function callRoll(
  handedIn: Submission[],
  overrides: Override[],
  worksheet?: Worksheet,
): { submissions: Submission[]; overrides: Override[] } {
  const byId = new Map((worksheet?.match(handedIn) ?? handedIn).map((submission) => [submission.id, submission]));
  const spelt = overrides.map((line) => ({ ...line, id: idMeantBy(line.id, byId) }));
  for (const { id, place } of spelt) {
    if (byId.has(id)) continue;
    const team = worksheet?.teamOf(id);
    if (team) throw new InputError(`${id} is a member of the team "${team.name}", whose id is ${team.id}`, place);
    const absentee = worksheet?.addAbsentee(id);
    if (!absentee) throw new InputError(`no submission has the id "${id}".${helpWith(id, byId)}`, place);
    if (!spelt.some((line) => line.id === id && line.mark !== undefined)) {
      throw new InputError(`${absentee.name} (${id}) handed in nothing, so the line needs a mark`, place);
    }
    byId.set(id, absentee);
  }
  return { submissions: inOrderOfName([...byId.values()]), overrides: spelt };
}

/** The worksheet's own `Participant 12` will do, and so will a folder's name in another case. */
function idMeantBy(typed: string, byId: Map<string, Submission>): string {
  if (byId.has(typed)) return typed;
  const [id, rival] = [...byId.keys()].filter((known) => known.toLowerCase() === typed.toLowerCase());
  return id !== undefined && rival === undefined ? id : typed.replace(/^participante?\s*(?=\d+$)/i, '');
}

function helpWith(id: string, byId: Map<string, Submission>): string {
  const named = [...byId.values()].filter(({ name }) => name.toLowerCase() === id.toLowerCase());
  if (named.length > 0) return ` That name has the id ${named.map((submission) => submission.id).join(' or ')}.`;
  // A number that is nearly right is another student's.
  return (/^\d+$/.test(id) ? '' : suggestion(id, byId.keys())) || ' The ids are in the first column of marks.csv.';
}
