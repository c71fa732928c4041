import type { Check } from '../check'

/** The structure and every rule that the schema and the project's rules prescribe. */
export const schema: Check<'schema'> = {
  name: 'schema',
  title: 'Schema',
  needs: 'schema',
  run: (context, validator) => validator.validate(context.file, context),
}
