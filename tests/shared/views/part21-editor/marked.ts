import { Instances } from '@shared/model/instances'
import { loadSchemas } from '@shared/express/schema-set'
import { bytesOf, exchangeText, readText } from '../../../support/exchange'

export const SCHEMA = `SCHEMA test;
TYPE label = STRING; END_TYPE;
-- In millimetres, always.
TYPE distance = REAL; END_TYPE;
TYPE span = LIST [2:2] OF distance; END_TYPE;
TYPE medium = EXTENSIBLE ENUMERATION OF (water, steam); END_TYPE;
TYPE fuel = ENUMERATION BASED_ON medium WITH (oil); END_TYPE;
TYPE size = SELECT (distance, label, span, pipe); END_TYPE;
ENTITY item ABSTRACT;
  name : label;
END_ENTITY;
-- Carries a *medium* along.
ENTITY pipe SUBTYPE OF (item);
  carries : medium;
  bore : OPTIONAL size;
END_ENTITY;
ENTITY hose SUBTYPE OF (pipe);
DERIVE
  SELF\\pipe.carries : medium := water;
END_ENTITY;
ENTITY run SUBTYPE OF (item);
  pipes : LIST [1:?] OF pipe; -- In the direction of flow.
  closed : BOOLEAN;
END_ENTITY;
END_SCHEMA;`

const [schema] = loadSchemas([{ file: 'test.exp', text: SCHEMA }]).schemas

/** Reads records, or a whole file, in which `|` marks the cursor, and asks `question` there. */
export function askAt(question, marked, { withSchema = true } = {}) {
  const whole = marked.startsWith('ISO') ? marked : exchangeText(marked)
  const file = readText(whole.replace('|', ''))
  return question(new Instances(file, withSchema ? schema : null), bytesOf(whole.split('|')[0]).length)
}

export const withHeader = (entities) =>
  `ISO-10303-21;\nHEADER;\n${entities}\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;`
