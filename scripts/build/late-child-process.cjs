// Stands for node:child_process in ttykit's bundle. Commander requires that at once, and loading it takes longer than most subcommands do.
// biome-ignore-start lint/style/useNodejsImportProtocol: the name with node: leads back here
exports.spawn = (...given) => require("child_process").spawn(...given);
exports.spawnSync = (...given) => require("child_process").spawnSync(...given);
// biome-ignore-end lint/style/useNodejsImportProtocol: the name with node: leads back here
