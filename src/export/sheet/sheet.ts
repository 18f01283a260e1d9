import type { Subject } from '../formats.js';
import { type Survey, surveyOf } from '../survey/survey.js';
import type { Mark } from './legend.js';

/** What all parts of a sheet draw from, and what they tell its legend. */
export class Sheet {
  readonly survey: Survey;
  readonly marks = new Set<Mark>();
  private ids = 0;

  constructor(readonly subject: Subject) {
    this.survey = surveyOf(subject);
  }

  /** Passes a drawing on, and notes for the legend that it holds a mark. */
  using<Drawing>(mark: Mark, drawing: Drawing): Drawing {
    this.marks.add(mark);
    return drawing;
  }

  newId(): string {
    return `clip-${++this.ids}`;
  }
}
