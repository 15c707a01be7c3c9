/*
 * Gives the entries of the other C files to Node. The few Node-API functions are declared here, since their binary
 * interface is stable, so that building needs a C compiler and no Node headers.
 */
#include "bridge.h"

typedef void *env, *value, *call_info;
int napi_get_cb_info(env, call_info, size_t *count, value *arguments, value *self, void **data);
int napi_get_value_int32(env, value, int32_t *);
int napi_get_buffer_info(env, value, void **data, size_t *size);
int napi_create_int32(env, int32_t, value *);
int napi_create_function(env, const char *name, size_t length, value (*)(env, call_info), void *data, value *);
int napi_set_named_property(env, value object, const char *name, value);
int napi_throw_type_error(env, const char *code, const char *message);

static value call(env node, call_info info) {
  value arguments[4], result = NULL;
  size_t count = 4, size = 0;
  int32_t numbers[3];
  void *data = NULL, *perform = NULL;
  int failed = napi_get_cb_info(node, info, &count, arguments, NULL, &perform);
  for (int i = 0; i < 3 && !failed; i++) failed = napi_get_value_int32(node, arguments[i], &numbers[i]);
  if (failed || napi_get_buffer_info(node, arguments[3], &data, &size)) {
    napi_throw_type_error(node, NULL, "the bridge takes three integers and a Uint8Array");
    return NULL;
  }
  napi_create_int32(node, ((entry *)perform)(numbers[0], numbers[1], numbers[2], data, size), &result);
  return result;
}

static void export(env node, value exports, const char *name, entry *perform) {
  value function = NULL;
  napi_create_function(node, name, (size_t)-1, call, (void *)perform, &function);
  napi_set_named_property(node, exports, name, function);
}

value napi_register_module_v1(env node, value exports) {
  export(node, exports, "call", tsstty_call);
  export(node, exports, "signals", tsstty_signals);
  return exports;
}
