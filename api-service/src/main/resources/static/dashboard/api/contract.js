import {isTree} from '../page/elements.js';
import {request} from './client.js';
import {useLoaded} from './hooks.js';

/** @type {Tree | undefined} */
let contract;

/** @param {Tree} root Puts in place of each `$ref` what it points to. */
function resolve(root) {
  /** @param {Tree} node */
  function visit(node) {
    for (const [key, member] of Object.entries(node)) {
      if (isTree(member) && member.$ref) {
        node[key] = String(member.$ref)
          .split('/')
          .slice(1)
          .reduce((parent, name) => parent[name], root);
      } else if (typeof member === 'object' && member) {
        visit(member);
      }
    }
  }
  visit(root);
  return root;
}

/** openapi.yaml, from which the forms are made, so that they offer whatever the server takes. */
export function useContract() {
  return useLoaded('contract', async (signal) => {
    contract ??= resolve(/** @type {Tree} */ (jsyaml.load(await (await request('/openapi.yaml', {signal})).text())));
    return contract;
  });
}
