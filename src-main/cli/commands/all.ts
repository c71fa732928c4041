import { DEFAULT_SEWING_TOLERANCE } from '@shared/protocol/audit'
import { PIPING_LIST_NAMES } from '@shared/protocol/piping-lists'
import { Option, type Command } from 'commander'
import { assumedDensity } from '../density-option'
import {
  idsFile,
  impactOverride,
  lengthUnit,
  tolerance,
  withAllOption,
  withAllowFolderOption,
  withClashOptions,
  withDataOptions,
  withFilesOptions,
  withFormatOption,
  withPipingTolerances,
  withRootOption,
  withRulesOption,
  withUnitOption,
} from '../options'
import { withAssumptionOptions, withPropertyOption } from '../piping-options'

/** Each command's code is loaded only when it runs, so that none pays for the others' start-up. */
export function registerCommands(program: Command): void {
  withPipingTolerances(
    withAllowFolderOption(withUnitOption(withClashOptions(withFilesOptions(program.command('audit'))))),
  )
    .description('say whether files are sound, doubtful or faulty, by every check that applies; needs no schema')
    .addOption(
      new Option('--fail-on <impact>', 'exit with 1 if a finding is as grave as this')
        .choices(['harmful', 'suspect', 'formal'])
        .default('harmful'),
    )
    .option('--ids <files...>', 'also check IFC files against the specifications of these IDS files', idsFile)
    .option('--download', "first fetch a file's schema into the library, if it is missing and in the catalogue")
    .option(
      '--sewing-tolerance <mm>',
      'the widest gap in a shape that the receiver closes',
      tolerance,
      DEFAULT_SEWING_TOLERANCE,
    )
    .option(
      '--impact <name=impact>',
      'give a declaration.label, a declaration or a code this impact; repeatable',
      impactOverride,
    )
    .option('--impacts <file>', "a JSON file of the project's own impacts")
    .action(lazily(async () => (await import('./audit')).runAuditCommand))

  withAllowFolderOption(withUnitOption(withAllOption(withDataOptions(program.command('info')))))
    .description('say what a file is: its verdict, origin, units, size, and parts or lines; needs no schema')
    .argument('<file>', 'a STEP or IFC file')
    .option('--quick', 'only read the file: leave out the verdict, the size, the parts and the lines')
    .addOption(new Option('--full', 'check and measure the file, however big it is').conflicts('quick'))
    .action(lazily(async () => (await import('./info')).runInfo))

  withAllowFolderOption(withUnitOption(withAllOption(withDataOptions(program.command('parts'), ['csv', 'xlsx']))))
    .description('list the parts with their quantities, materials, volumes and masses; needs no schema')
    .argument('<file>', 'a STEP or IFC file')
    .option('-o, --output <file>', 'the table to write; its ending gives the format, unless --format does')
    .option('--indented', 'list the assemblies too, each followed by what it holds')
    .option(
      '--density <[material=]density>',
      'assume this density, in kg/m³ or as steel, aluminium and the like, for a material or for all parts that have none; repeatable',
      assumedDensity,
    )
    .action(lazily(async () => (await import('./parts')).runParts))

  withDataOptions(program.command('pmi'), ['csv', 'xlsx'])
    .description('list the dimensions, tolerances and datums that a file holds as data; needs no schema')
    .argument('<file>', 'a STEP file')
    .option('-o, --output <file>', 'the table to write; its ending gives the format, unless --format does')
    .action(lazily(async () => (await import('./pmi')).runPmi))

  withDataOptions(program.command('extract'))
    .description('write one part or assembly as a file of its own, with all that it needs')
    .argument('<file>', 'a STEP or IFC file')
    .argument('<part>', "its name, its part number or its id, such as bolt or '#12'")
    .requiredOption('-o, --output <file>', 'the file to write')
    .action(lazily(async () => (await import('./pass-on')).runExtract))

  withAllOption(withDataOptions(program.command('anonymize')))
    .description('write a copy without people, organisations, addresses and paths; needs no schema')
    .argument('<file>', 'a STEP or IFC file')
    .requiredOption('-o, --output <file>', 'the file to write')
    .action(lazily(async () => (await import('./pass-on')).runAnonymize))

  withDataOptions(program.command('get'))
    .description('show instances: their attributes by name, derived and inverse values, and what uses them')
    .argument('<file>', 'a STEP or IFC file')
    .argument('<ids...>', "such as 12 or '#12'")
    .action(lazily(async () => (await import('./get')).runGet))

  withFilesOptions(program.command('validate'))
    .description('check files against every rule of their schemas')
    .action(lazily(async () => (await import('./validate')).runValidate))

  withAllOption(withRulesOption(withDataOptions(program.command('query'))))
    .description("evaluate an EXPRESS expression, in which an entity's name stands for its instances and #12 for one")
    .argument('<file>', 'a STEP or IFC file')
    .argument('<expression>', "such as 'QUERY(c <* circle | c.radius > 10)'")
    .action(lazily(async () => (await import('./query')).runQuery))

  withAllOption(withAllowFolderOption(withDataOptions(program.command('fix'))))
    .description('apply the fixes that keep the meaning and need no choice, and leave every other byte as it is')
    .argument('<file>', 'a STEP or IFC file')
    .option('-o, --output <file>', 'the file to write')
    .addOption(new Option('--in-place', 'write over the file itself').conflicts('output'))
    .option(
      '--apply <code...>',
      "also repair the audit's findings with these codes, such as face-reversed or shell-open",
    )
    .option('--unit <unit>', 'with --apply, the length unit to state where one is missing', lengthUnit)
    .action(lazily(async () => (await import('./fix')).runFix))

  withAllOption(withDataOptions(program.command('diff')))
    .description('show what was added, removed and changed, whatever the ids and the order')
    .argument('<before>', 'a STEP or IFC file')
    .argument('<after>', 'another')
    .action(lazily(async () => (await import('./diff')).runDiff))

  withAllOption(withFormatOption(program.command('check')))
    .description('parse, resolve and lint EXPRESS files as one set')
    .argument('<schemas...>', 'EXPRESS files, or folders of them')
    .option('--find-used', 'also read the schemas that these USE or REFERENCE, from their folders and the library')
    .option('--encoding <name>', 'how to read bytes outside ASCII, such as gbk or shift_jis')
    .option('--no-lints', 'leave out the warnings about what is legal but probably not meant')
    .action(lazily(async () => (await import('./check')).runCheck))

  withAllOption(withRootOption(withFormatOption(program.command('longform'))))
    .description('write one schema that holds all that a short form uses and references')
    .argument('<schemas...>', 'EXPRESS files, or folders of them')
    .requiredOption('-o, --output <file>', 'the .exp file to write')
    .action(lazily(async () => (await import('./longform')).runLongForm))

  withRootOption(withFormatOption(program.command('codegen')))
    .description('write TypeScript types for a schema, and a typed repository of its data')
    .argument('<schemas...>', 'EXPRESS files, or folders of them')
    .requiredOption('-o, --output <folder>', 'the folder to write to')
    .action(lazily(async () => (await import('./codegen')).runCodegen))

  withAllOption(withRootOption(withFormatOption(program.command('diagram'))))
    .description('draw a schema, or a part of it, in EXPRESS-G')
    .argument('<files...>', 'EXPRESS files, or folders of them')
    .requiredOption('-o, --output <file>', 'the .svg file to write')
    .option('--entity <names...>', 'draw these entities or types, with their neighbours')
    .option('--only', 'with --entity, leave out all neighbours but the supertypes')
    .addOption(new Option('--schemas', 'draw the schemas and their interfaces').conflicts('entity'))
    .action(lazily(async () => (await import('./diagram')).runDiagram))

  withAllowFolderOption(withAllOption(withUnitOption(withDataOptions(program.command('mesh')))))
    .description('write the shapes as triangles, and measure them; needs no schema')
    .argument('<file>', 'a STEP, IFC or PCF file')
    .requiredOption('-o, --output <file>', 'the .stl, .glb or .obj file to write')
    .option('--chord <mm>', 'the furthest that a triangle may be from its surface')
    .option('--angle <degrees>', 'the most that a curve may turn along one segment')
    .action(lazily(async () => (await import('./mesh')).runMesh))

  withPipingTolerances(
    withAllOption(
      withUnitOption(
        withClashOptions(
          withAssumptionOptions(withPropertyOption(withDataOptions(program.command('piping'), ['csv', 'xlsx']))),
        ),
      ),
    ),
  )
    .description('list the piping components and lines, and check their connections; needs no schema')
    .argument('<file>', 'an AP227, IFC or PCF file')
    .option('-o, --output <file>', 'the table to write; its ending gives the format, unless --format does')
    .option('--bom', 'put the bill of materials first, and in a CSV file alone')
    .addOption(
      new Option('--list <name>', 'show this list, or put it first').choices(PIPING_LIST_NAMES).conflicts('bom'),
    )
    .option('--isolate <tag or id>', 'show the valves that isolate a component, a piece of equipment or a line')
    .addOption(
      new Option('--write-inferred <file>', 'write a copy of the file that states the inferred connections').conflicts([
        'output',
        'list',
        'isolate',
        'clashes',
        'clearance',
        'bom',
      ]),
    )
    .action(lazily(async () => (await import('./piping')).runPiping))

  withAllOption(withUnitOption(withPropertyOption(withDataOptions(program.command('iso')))))
    .description('draw isometrics of the piping, with dimensions, parts lists and cut lengths; needs no schema')
    .argument('<file>', 'an AP227, IFC or PCF file')
    .requiredOption('-o, --output <path>', 'the .pdf file to write, or a folder for an SVG file of each sheet')
    .option('--line <names...>', 'draw only these lines or systems')
    .option('--dxf', 'write DXF files into the folder instead')
    .action(lazily(async () => (await import('./iso')).runIso))

  withAllOption(withUnitOption(withPropertyOption(withDataOptions(program.command('convert')))))
    .description('write the piping as PCF, IFC4 or AP227, and list what cannot be carried over; needs no schema')
    .argument('<file>', 'an AP227, IFC or PCF file')
    .requiredOption('-o, --output <file>', 'the .pcf, .ifc or .stp file to write')
    .option('--line <names...>', 'write only these lines or systems')
    .action(lazily(async () => (await import('./convert')).runConvert))

  program
    .command('lsp')
    .description('serve .exp, .stp and .ifc files to an editor, as a language server on standard input and output')
    .addOption(new Option('--stdio').hideHelp())
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(lazily(async () => (await import('../../lsp/run')).runLanguageServer))

  const schemas = program.command('schemas').description('list, add and download the schemas of the library')
  withFormatOption(schemas.command('list', { isDefault: true }))
    .description('show the schemas on this machine, and those that can be downloaded')
    .action(lazily(async () => (await import('./schemas')).runList))
  withFormatOption(schemas.command('add'))
    .description('copy EXPRESS files into the library')
    .argument('<files...>', 'EXPRESS files')
    .action(lazily(async () => (await import('./schemas')).runAdd))
  withFormatOption(schemas.command('install'))
    .description('download published schemas into the library, checking their SHA-256')
    .argument('<names...>', 'keys from "stepbench schemas list", such as ap242e3 or ifc4')
    .action(lazily(async () => (await import('./schemas')).runInstall))
}

function lazily<Parameters extends unknown[]>(
  load: () => Promise<(...parameters: Parameters) => Promise<void>>,
): (...parameters: Parameters) => Promise<void> {
  return async (...parameters) => (await load())(...parameters)
}
