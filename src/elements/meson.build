sources += files(
  'sgp4.c',
  'sgp4_drag.c',
  'sgp4_resonance.c',
  'sgp4_third_body.c',
)

# The catalogue, its names, and the readers that fill it.
sources += files(
  'catalogue.c', 'fields.c', 'grouping.c', 'identity.c', 'intake.c', 'jpl.c', 'json_file.c', 'json_stream.c',
  'mpc_asteroids.c', 'mpc_comets.c', 'name_index.c', 'naming.c', 'omm.c', 'omm_epoch.c', 'reader.c', 'stream.c',
  'tle.c',
)
