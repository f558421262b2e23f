sources += files(
  'attach.c', 'brightness.c', 'catalogue.c', 'conic.c', 'elements.c', 'fields.c', 'forces.c', 'grouping.c',
  'identity.c', 'intake.c', 'jpl.c', 'json_file.c', 'json_stream.c', 'mpc_asteroids.c', 'mpc_comets.c',
  'name_index.c', 'naming.c', 'omm.c', 'omm_epoch.c', 'orbiter.c', 'reader.c', 'sgp4.c', 'sgp4_drag.c',
  'sgp4_resonance.c', 'sgp4_third_body.c', 'shortlist.c', 'stream.c', 'tle.c', 'trajectory.c',
)
