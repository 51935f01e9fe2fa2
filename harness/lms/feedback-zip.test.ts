import { expect, test } from 'vitest';
import { FeedbackZip } from './feedback-zip.ts';
import { unzip } from './zips.test-support.ts';

test.each([
  ['12', 'Núria Font', 'Núria Font_12_assignsubmission_file/feedback.html'],
  ['12', 'font_nuria', 'font nuria_12_assignsubmission_file/feedback.html'],
  ['12', '..\\a:b', '..%5Ca%3Ab_12_assignsubmission_file/feedback.html'],
  ['font_nuria', 'font_nuria', 'font_nuria/feedback.html'],
])('the page of %s, %s', (id, name, path) => {
  const chunks = [];
  const feedback = new FeedbackZip((bytes) => chunks.push(bytes));
  feedback.add({ id, name }, '<p>10 €</p>');
  feedback.end();
  expect(unzip(Buffer.concat(chunks))).toEqual({ [path]: '<p>10 €</p>' });
});
