// Preloaded with --require. Tools and tests run much code briefly, and V8's optimising compiler, which counts on a spare
// core, takes nearly a third of their processor time. These flags make it start later and inline less.
// They belong to one version of V8, and another would complain of them.
if (process.versions.v8.startsWith('11.')) {
  const v8 = process.getBuiltinModule('node:v8')
  v8.setFlagsFromString('--interrupt-budget=1000000 --max-inlined-bytecode-size-cumulative=200')
}
