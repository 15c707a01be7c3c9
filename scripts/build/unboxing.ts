// scriptc takes any element of an array for possibly undefined, and boxes it on the heap, and with it every parameter
// that it can reach. That tripled tsstty's instructions. A `!` tells it what the type checker knows already, so the
// compiler is given a copy of the source with one after each value that is handed on and cannot be undefined.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import ts from "typescript";

/** The values that a node hands on. */
function handedOn(node: ts.Node): readonly (ts.Expression | undefined)[] {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return node.arguments ?? [];
  if (ts.isReturnStatement(node)) return [node.expression];
  if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) return [node.initializer];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isAsExpression(node)) return [node.expression];
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? [node.right] : [];
}

/** Copies an entry and what it imports into `folder`, with every line where it was. */
export function writeUnboxed(entry: string, folder: string): void {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram([entry], ts.convertCompilerOptionsFromJson(config.compilerOptions, ".").options);
  const checker = program.getTypeChecker();
  const isSure = (value: ts.Expression): boolean => {
    const type = checker.getTypeAtLocation(value);
    const parts = type.isUnion() ? type.types : [type];
    const data = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.Object;
    return parts.every((part) => part.flags & data) && type.getCallSignatures().length === 0;
  };
  for (const file of program.getSourceFiles().filter((each) => !each.isDeclarationFile)) {
    const ends: number[] = [];
    const visit = (node: ts.Node): void => {
      for (const value of handedOn(node))
        if (value && (ts.isIdentifier(value) || ts.isElementAccessExpression(value)) && isSure(value))
          ends.push(value.end);
      ts.forEachChild(node, visit);
    };
    visit(file);
    const pieces = [0, ...ends.sort((a, b) => a - b)].map((start, index) => file.text.slice(start, ends[index]));
    const path = `${folder}/${relative(".", file.fileName)}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, pieces.join("!"));
  }
}
