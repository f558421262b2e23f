/* The tables of assets/ephemeris/, which series.py turns into C at build time. Terms are sorted largest first. */
#pragma once

enum { SERIES_PLANETS = 8, SERIES_COORDINATES = 3, SERIES_POWERS = 6 };

typedef struct {
    double amplitude, phase, frequency;
} PlanetTerm;

typedef struct {
    double amplitude, phase[5];
} MoonTerm;

typedef struct {
    int first, count;
} TermRun;

typedef struct {
    double year, seconds;
} DeltaT;

extern const PlanetTerm series_planet_terms[];
extern const TermRun series_planets[SERIES_PLANETS][SERIES_COORDINATES][SERIES_POWERS];
extern const MoonTerm series_moon_terms[];
extern const TermRun series_moon[SERIES_COORDINATES][SERIES_POWERS];
extern const DeltaT series_delta_t[];
extern const int series_delta_t_count;
