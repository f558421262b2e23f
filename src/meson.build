# glad writes a folder tree, which Meson cannot name as a target's output, so it runs when the build is set up.
run_command(find_program('glad'), '--quiet', '--reproducible', '--api', 'gl:core=4.1',
  '--extensions', 'GL_KHR_debug,GL_EXT_texture_filter_anisotropic',
  '--out-path', meson.current_build_dir(), 'c', check: true)
glad_headers = include_directories('include', is_system: true)
glad = static_library('glad', meson.current_build_dir() / 'src/gl.c', include_directories: glad_headers, c_args: '-w')

series = custom_target('series.c', output: 'series.c',
  input: ['world/series.py', '../assets/ephemeris/vsop87b.tsv', '../assets/ephemeris/elp-mpp02.tsv',
    '../assets/ephemeris/delta-t.tsv', '../assets/ephemeris/moons.tsv', '../assets/ephemeris/small-planets.tsv'],
  command: [python, '@INPUT@', '@OUTPUT@'])

tables = custom_target('tables.c', output: 'tables.c',
  input: ['world/tables.py', '../assets/places.tsv', '../assets/regions.tsv', '../assets/features.tsv',
    '../assets/sky/stars.tsv', '../assets/sky/constellations.tsv', '../assets/sky/constellation-names.tsv',
    '../assets/sky/deep-sky.tsv', '../assets/sky/pictures.tsv', '../assets/sky/other-names.tsv'],
  command: [python, '@INPUT@', '@OUTPUT@'])

# The folders, from the bottom up. Each uses only those before it.
sources = []
foreach folder : ['base', 'world', 'elements', 'terrain', 'fetch', 'view', 'camera', 'scene', 'almanac', 'landscape', 'gl', 'resources',
    'shading', 'render', 'ui', 'session', 'window', 'commands']
  subdir(folder)
endforeach

headers = [include_directories('.', '..'), glad_headers]
core = declare_dependency(
  link_with: static_library('core', sources, series, tables, include_directories: headers, dependencies: dependencies, link_with: glad),
  include_directories: headers, dependencies: dependencies)
