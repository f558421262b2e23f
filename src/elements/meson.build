sources += files(
  'sgp4.c',
  'sgp4_drag.c',
  'sgp4_resonance.c',
  'sgp4_third_body.c',
)
