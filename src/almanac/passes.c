/* The search strides while the satellite is too far round the Earth to be up, and steps while it is near. Wherever one
 * sample is higher than both its neighbours, it closes in on the peak, so even a pass of a few seconds is found. It is
 * all done in km and in SGP4's own axes, where the place only turns with the sidereal time. */
#include "almanac/passes.h"

#include "elements/brightness.h"
#include "elements/orbiter.h"
#include "world/clock.h"

#define LOWEST (10 * DEGREE)
/* A pass can be seen once the Sun is this far down: the end of civil twilight. */
#define DARK_ENOUGH (-6 * DEGREE)
/* Room for how an orbit's size and speed vary, which its conic of the moment does not show. */
#define ORBIT_MARGIN 1.05
#define MOST_ECCENTRICITY 0.999
/* While it is near, each step takes it no farther than this round the Earth. */
#define LEAST_STRIDE (4 * DEGREE)
/* One that stays up for longer than this hangs in the sky, and makes no pass. */
#define LONGEST_PASS_DAYS 2.0
#define PEAK_PRECISION_DAYS (0.02 / SECONDS_PER_DAY)
/* It is said to come into sight once it has this share of full sunlight. */
#define WELL_LIT 0.7
#define A_SECOND (1 / SECONDS_PER_DAY)

enum { PEAK_SAMPLES = 12, LIGHT_SAMPLES = 80 };

typedef struct {
    const Search *search;
    int row;
    DVec3 site, up; /* turning with the Earth: x is at longitude 0, and z at the pole */
} Station;

typedef struct {
    double days;
    bool is_known;
    State state;
    DVec3 up, from_eye;
    double altitude;
} Sample;

static DVec3 with_pole_on_z(DVec3 own) { return dvec(-own.x, own.z, own.y); }

static Station station_for(const Search *search, int row) {
    const Body *earth = &search->system->bodies[search->home];
    double radius_km = earth->radius * search->system->unit_km;
    Globe globe = {
        .rotation = dmat_identity(), .radius = radius_km, .polar_radius = radius_km * (1 - earth->flattening)};
    return (Station){search, row, with_pole_on_z(globe_offset(&globe, search->at, search->height_m / 1000)),
                     with_pole_on_z(globe_direction(search->at))};
}

static Sample sample_at(const Station *station, double days) {
    Sample sample = {.days = days, .altitude = -PI / 2};
    sample.is_known = elements_satellite(station->search->system->elements, station->row, days, &sample.state);
    if (!sample.is_known)
        return sample;
    DMat3 turn = dmat_rz(sgp4_sidereal_angle(clock_ut1(days)));
    sample.up = dmat_apply(turn, station->up);
    sample.from_eye = dvec_sub(sample.state.position, dmat_apply(turn, station->site));
    sample.altitude = PI / 2 - dvec_angle(sample.from_eye, sample.up);
    return sample;
}

/* Negative while the pass lasts. */
static double shortfall(const void *station, double days) { return LOWEST - sample_at(station, days).altitude; }

/* How long the next step may be. `is_near` says that it may be up, or come up, within that. */
static double stride(const Station *station, const Sample *sample, bool *is_near) {
    const double while_unknown_days = 0.01;
    *is_near = false;
    if (!sample->is_known)
        return while_unknown_days;
    double momentum = dvec_length(dvec_cross(sample->state.position, sample->state.velocity));
    double width = square(momentum) / EARTH_GM; /* the semi-latus rectum */
    double eccentricity = fmin(conic_eccentricity(sample->state, EARTH_GM), MOST_ECCENTRICITY);
    double nearest = width / (1 + eccentricity), farthest = ORBIT_MARGIN * width / (1 - eccentricity);
    double spin = motion_spin(&station->search->system->bodies[station->search->home]);
    double fastest =
        ORBIT_MARGIN * momentum / square(fmax(nearest, dvec_length(station->site) / 2)) * SECONDS_PER_DAY + spin;
    /* It can be up only within this angle of the place, as seen from the Earth's centre. */
    double reach = acos(fmin(dvec_length(station->site) / farthest * cos(LOWEST), 1)) - LOWEST;
    double spare = dvec_angle(sample->state.position, sample->up) - reach;
    *is_near = spare < LEAST_STRIDE;
    return fmax(spare, LEAST_STRIDE) / fastest;
}

/* From inside a pass, forward or back to its end. False if it has none. */
static bool find_end(const Station *station, double inside, double step, double *end) {
    for (double days = inside; fabs(days - inside) < LONGEST_PASS_DAYS; days += step) {
        Sample next = sample_at(station, days + step);
        if (!next.is_known)
            return false;
        if (next.altitude < LOWEST) {
            *end = solve_zero((Curve){shortfall, station}, days, days + step);
            return true;
        }
    }
    return false;
}

/* A high satellite may climb twice in one pass. */
static double find_highest(const Station *station, double begins, double ends) {
    double step = (ends - begins) / PEAK_SAMPLES, best = begins + step, least = INFINITY;
    for (int i = 1; i < PEAK_SAMPLES; i++) {
        double value = shortfall(station, begins + i * step);
        if (value < least) {
            least = value;
            best = begins + i * step;
        }
    }
    return solve_least((Curve){shortfall, station}, best - step, best + step, PEAK_PRECISION_DAYS);
}

typedef struct {
    double magnitude;
    Shade shade;
    bool is_visible;
} Light;

static Light light_at(const Station *station, double standard, double days) {
    const System *system = station->search->system;
    Sample sample = sample_at(station, days);
    DVec3 from_sun = motion_offset(search_moment(station->search, days), station->search->home);
    DVec3 to_sun = dvec_unit(dmat_unapply(elements_teme(system->elements, days), dvec_scale(from_sun, -1)));
    Shade shade = brightness_shade(sample.state.position, to_sun);
    double phase_angle = PI - dvec_angle(to_sun, sample.from_eye);
    return (Light){brightness_of_satellite(standard, dvec_length(sample.from_eye), phase_angle, shade.light), shade,
                   shade.is_sunlit && dvec_dot(to_sun, sample.up) < sin(DARK_ENOUGH)};
}

/* The magnitude is that at its highest; but if it is in shadow there, the brightest that it gets. */
static void find_light(const Station *station, double begins, double ends, Event *event) {
    double standard = brightness_standard(&station->search->system->elements->catalogue, station->row, NULL);
    Light at_highest = light_at(station, standard, event->days);
    event->magnitude = at_highest.magnitude;
    double best_light = 0;
    for (int i = 0; i <= LIGHT_SAMPLES; i++) {
        double days = mix(begins, ends, (double)i / LIGHT_SAMPLES);
        Light light = light_at(station, standard, days);
        if (!at_highest.shade.is_sunlit)
            event->magnitude = fmin(event->magnitude, light.magnitude);
        if (light.is_visible && light.shade.light > best_light && best_light < WELL_LIT) {
            best_light = light.shade.light;
            event->is_visible = true;
            event->visible_from_days = days;
        }
    }
}

/* The pass that holds a peak. False if there is no such pass, or if it is not one that was asked for. */
static bool describe(const Station *station, const Query *query, double peak, double step, Event *event) {
    double begins, ends;
    if (shortfall(station, peak) >= 0 || !find_end(station, peak, -step, &begins) ||
        !find_end(station, peak, step, &ends))
        return false;
    *event = (Event){.kind = EVENT_PASS,
                     .subject = {KIND_SATELLITE, NO_BODY, station->row},
                     .days = find_highest(station, begins, ends),
                     .contact_count = 2};
    /* Another satellite's pass may overlap this one, so the next search starts just after its peak. */
    event->resume_days = event->days + A_SECOND + 1e-4 * (ends - begins);
    if (event->days <= query->after_days || event->days > query->until_days)
        return false;
    find_light(station, begins, ends, event);
    event->contacts[0] = search_contact(station->search, event->subject, "begins", begins);
    event->contacts[1] = search_contact(station->search, event->subject, "ends", ends);
    return event->is_visible || !query->must_be_visible;
}

static bool next_of(const Search *search, const Query *query, int row, Event *event) {
    const Station station = station_for(search, row);
    double until_days = fmin(query->until_days, elements_last_day(search->system->elements, row));
    double first_day = elements_epoch(search->system->elements, row, clock_first_day()) - SATELLITE_HOLDS_DAYS;
    double start = fmax(query->after_days, first_day);
    Sample before = sample_at(&station, start - A_SECOND), now = sample_at(&station, start);
    bool was_near = true, is_near;
    while (before.days < until_days) {
        double step = stride(&station, &now, &is_near);
        Sample next = sample_at(&station, now.days + step);
        bool is_peak = now.altitude > before.altitude && now.altitude >= next.altitude;
        if (is_peak && (was_near || is_near)) {
            double peak = solve_least((Curve){shortfall, &station}, before.days, next.days, A_SECOND / 2);
            if (describe(&station, query, peak, fmin(step, now.days - before.days + 60 * A_SECOND), event))
                return true;
        }
        before = now;
        now = next;
        was_near = is_near;
    }
    return false;
}

bool passes_check(const System *system, int home, Subject of, double days, Error *error) {
    if (!system->elements || home != elements_earth(system))
        return error_input(error, "passes are of satellites over the real Earth; give a town to --at");
    if (of.kind == KIND_SATELLITE)
        return orbiter_check(system, of.row, days, error);
    Rows rows = catalogue_rows(&system->elements->catalogue, KIND_SATELLITE);
    if (rows.first < rows.end)
        error_set(error, STATUS_BAD_INPUT, "none of these satellites is known to be bright; name one with --look");
    else
        error_set(error, STATUS_BAD_INPUT,
                  "there are no satellites' elements; run `vantage fetch satellites`, or give a file to --elements");
    TEXT_SET(error->lacks, "satellites");
    for (int row = rows.end - 1; row >= rows.first; row--)
        if (orbiter_is_well_known(system, row) && orbiter_check(system, row, days, error))
            return true;
    return false;
}

bool passes_next(const Search *search, const Query *query, Event *event) {
    const System *system = search->system;
    if (!system->elements || search->home != elements_earth(system))
        return false;
    if (query->of.kind == KIND_SATELLITE)
        return next_of(search, query, query->of.row, event);
    Query narrowing = *query;
    Rows rows = catalogue_rows(&system->elements->catalogue, KIND_SATELLITE);
    bool found = false;
    for (int row = rows.first; row < rows.end; row++) {
        Event own;
        if (orbiter_is_well_known(system, row) && next_of(search, &narrowing, row, &own)) {
            *event = own;
            narrowing.until_days = own.days;
            found = true;
        }
    }
    return found;
}
