/*
 * Gives the entries of the other C files to Node. The few Node-API functions are declared here, since their binary
 * interface is stable, so that building needs a C compiler and no Node headers.
 */
#include <stdlib.h>
#include <unistd.h>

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

#ifdef WITH_PORTS
/* Node has no way to watch a descriptor that is no stream, so this asks its libuv, whose interface is as stable. */
int napi_get_uv_event_loop(env, void **loop);
int napi_create_reference(env, value, uint32_t count, void **reference);
int napi_get_reference_value(env, void *reference, value *);
int napi_open_handle_scope(env, void **scope);
int napi_close_handle_scope(env, void *scope);
int napi_make_callback(env, void *context, value self, value function, size_t count, const value *arguments, value *result);
int napi_get_and_clear_last_exception(env, value *);
int napi_fatal_exception(env, value);
int napi_add_env_cleanup_hook(env, void (*)(void *), void *);
int napi_remove_env_cleanup_hook(env, void (*)(void *), void *);
size_t uv_handle_size(int type);
int uv_poll_init(void *loop, void *handle, int fd);
int uv_poll_start(void *handle, int events, void (*)(void *handle, int status, int events));
void uv_close(void *handle, void (*)(void *handle));
void uv_ref(void *handle), uv_unref(void *handle);
enum { UV_POLL = 8, UV_READABLE = 1 };

/* A libuv handle starts with a pointer that is its user's. */
struct watcher { env node; void *callback; };

static void on_readable(void *handle, int status, int events) {
  struct watcher *watcher = *(struct watcher **)handle;
  env node = watcher->node;
  value function, result;
  void *scope;
  (void)status, (void)events;
  napi_open_handle_scope(node, &scope);
  napi_get_reference_value(node, watcher->callback, &function);
  if (napi_make_callback(node, NULL, function, function, 0, NULL, &result) && !napi_get_and_clear_last_exception(node, &result))
    napi_fatal_exception(node, result);
  napi_close_handle_scope(node, scope);
}

static void on_closed(void *handle) { free(*(void **)handle), free(handle); }

static void close_watcher(void *handle) { uv_close(handle, on_closed); }

/* The one argument of a call, as an integer. */
static int32_t integer_of(env node, call_info info, void **data) {
  value argument;
  size_t count = 1;
  int32_t number = -1;
  if (!napi_get_cb_info(node, info, &count, &argument, NULL, data)) napi_get_value_int32(node, argument, &number);
  return number;
}

static value keep_alive(env node, call_info info) {
  void *handle;
  if (integer_of(node, info, &handle)) uv_ref(handle);
  else uv_unref(handle);
  return NULL;
}

static void close_descriptor(void *fd) { close((int)(intptr_t)fd); }

/* own(fd) has the descriptor closed when the thread ends, unless closeOwned(fd) comes first. */
static value own(env node, call_info info) {
  napi_add_env_cleanup_hook(node, close_descriptor, (void *)(intptr_t)integer_of(node, info, NULL));
  return NULL;
}

static value close_owned(env node, call_info info) {
  void *fd = (void *)(intptr_t)integer_of(node, info, NULL);
  napi_remove_env_cleanup_hook(node, close_descriptor, fd);
  close_descriptor(fd);
  return NULL;
}

/*
 * watch(fd, callback) calls back while the descriptor is readable, until the thread ends. It gives a function that says
 * whether this keeps the thread from ending. libuv calls on_closed after Node has let go of a worker's addons, so the
 * build marks this one as never to be unloaded.
 */
static value watch(env node, call_info info) {
  value arguments[2], result = NULL;
  size_t count = 2;
  int32_t fd;
  void *loop, *handle = malloc(uv_handle_size(UV_POLL));
  struct watcher *watcher = malloc(sizeof *watcher);
  if (!handle || !watcher || napi_get_cb_info(node, info, &count, arguments, NULL, NULL) || napi_get_value_int32(node, arguments[0], &fd) ||
      napi_get_uv_event_loop(node, &loop) || uv_poll_init(loop, handle, fd)) {
    free(handle), free(watcher);
    napi_throw_type_error(node, NULL, "the descriptor cannot be watched");
    return NULL;
  }
  watcher->node = node, *(struct watcher **)handle = watcher;
  napi_create_reference(node, arguments[1], 1, &watcher->callback);
  napi_add_env_cleanup_hook(node, close_watcher, handle);
  uv_poll_start(handle, UV_READABLE, on_readable);
  uv_unref(handle);
  napi_create_function(node, "keepAlive", (size_t)-1, keep_alive, handle, &result);
  return result;
}
#endif

static void export(env node, value exports, const char *name, value (*body)(env, call_info), entry *perform) {
  value function = NULL;
  napi_create_function(node, name, (size_t)-1, body, (void *)perform, &function);
  napi_set_named_property(node, exports, name, function);
}

value napi_register_module_v1(env node, value exports) {
  export(node, exports, "call", call, tsstty_call);
  export(node, exports, "signals", call, tsstty_signals);
#ifdef WITH_PORTS
  export(node, exports, "ports", call, tsstty_ports);
  export(node, exports, "watch", watch, NULL);
  export(node, exports, "own", own, NULL);
  export(node, exports, "closeOwned", close_owned, NULL);
#endif
  return exports;
}
