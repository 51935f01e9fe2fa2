import { expect, test } from 'vitest';
import { emptySubmission } from '../submissions/layouts.ts';
import { unzip } from '../zips.test-support.ts';
import { FeedbackZip } from './feedback-zip.ts';

test.each([
  ['12', 'Núria Font', 'Núria Font_12_assignsubmission_file/feedback.html'],
  ['12', 'font_nuria', 'font nuria_12_assignsubmission_file/feedback.html'],
  ['12', '..\\a:b', '..%5Ca%3Ab_12_assignsubmission_file/feedback.html'],
  ['font_nuria', 'font_nuria', 'font_nuria/feedback.html'],
])('the page of %s, %s', (id, name, path) => {
  const chunks = [];
  const feedback = new FeedbackZip((bytes) => chunks.push(bytes));
  feedback.add(emptySubmission({ id, name }).feedbackPath, '<p>10 €</p>');
  feedback.end();
  expect(unzip(Buffer.concat(chunks))).toEqual({ [path]: '<p>10 €</p>' });
});

test('a page is a plain Unix file, so that unzip keeps the accents in its name', () => {
  const chunks = [];
  const feedback = new FeedbackZip((bytes) => chunks.push(bytes));
  feedback.add('Núria/feedback.html', '');
  feedback.end();
  const bytes = Buffer.concat(chunks);
  const record = bytes.subarray(bytes.indexOf('PK\x01\x02'));
  expect({ system: record[5], mode: record.readUInt16LE(40) }).toEqual({ system: 3, mode: 0o100644 });
});
