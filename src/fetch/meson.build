sources += files(
  'celestrak.c', 'client.c', 'data_store.c', 'download.c', 'element_check.c', 'element_store.c', 'jpl.c', 'libcurl.c', 'mpc.c',
  'tile_fetch.c', 'tile_plan.c', 'tile_store.c',
)
