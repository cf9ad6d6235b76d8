/* Cameras and targets anywhere, or targets inside equally spaced cameras on the unit circle. A
 * candidate is x and y of each point that may move, the cameras first, and its encoding is the
 * same numbers. */
#include "hunt/simplifier.h"
#include "model/globe.h"
#include "solve/general/circle.h"

#include <string.h>

/* Points start within 1 of the origin. Beyond this, rounding would decide the angles. */
#define FARTHEST 1e6
#define INNERMOST_RIM                                                                              \
    (1 - 1e-9) /* of the circle: `quarter` applies up to here, whatever rounds                     \
                */

typedef struct {
    double x, y;
} Place;

static bool is_circle(Candidate candidate) {
    return candidate.space == &circle_space;
}

static size_t free_cameras(Candidate candidate) {
    return is_circle(candidate) ? 0 : 2 * candidate.n;
}

static size_t place_count(Candidate candidate) {
    return free_cameras(candidate) + candidate.n;
}

static Place place_at(Candidate candidate, size_t index) {
    return (Place){candidate.number[2 * index], candidate.number[2 * index + 1]};
}

static void put_place(Candidate candidate, size_t index, Place place) {
    candidate.number[2 * index] = place.x;
    candidate.number[2 * index + 1] = place.y;
}

static double distance(Place a, Place b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static Place polar(Place centre, double length, double degrees) {
    Place unit;
    degrees_sine_cosine(degrees, &unit.y, &unit.x);
    return (Place){centre.x + length * unit.x, centre.y + length * unit.y};
}

static Place camera_at(Candidate candidate, size_t index) {
    return is_circle(candidate) ? polar((Place){0}, 1, 180 * (double)index / (double)candidate.n)
                                : place_at(candidate, index);
}

/* A spiral, on which no three points are in line by design. */
static void example(Candidate candidate) {
    for (size_t i = 0; i < place_count(candidate); i++)
        put_place(candidate, i,
                  polar((Place){0}, 1 / (1.5 + (double)i), 100 * sqrt(2) * (double)(i + 1)));
}

static bool from_problem(Candidate candidate, const Problem *problem) {
    const Instance *instance = problem->instance;
    Circle circle = {.radius = 1, .cosine = 1};
    if (is_circle(candidate) && (instance->cameras.count > 2 * candidate.n ||
                                 !circle_find(&instance->cameras, &circle, NULL)))
        return false;
    for (size_t i = 0, cameras = free_cameras(candidate); i < place_count(candidate); i++) {
        const Point point =
            circle_relative(&circle, i < cameras ? &instance->cameras.items[i]
                                                 : &instance->targets.items[i - cameras]);
        put_place(candidate, i, (Place){point.x, point.y});
    }
    return true;
}

static void to_instance(Candidate candidate, Instance *instance) {
    for (size_t i = 0; i < 2 * candidate.n; i++) {
        const Place camera = camera_at(candidate, i);
        candidate_place(&instance->cameras, 'c', i, camera.x, camera.y);
    }
    for (size_t k = 0; k < candidate.n; k++) {
        const Place target = place_at(candidate, free_cameras(candidate) + k);
        candidate_place(&instance->targets, 't', k, target.x, target.y);
    }
}

/* Among the distances between points. The circle cannot be rescaled, and its values are tame. */
static double range(Candidate candidate) {
    double shortest = UNBOUNDED, longest = 0;
    for (size_t i = 1; i < place_count(candidate) && !is_circle(candidate); i++)
        for (size_t j = 0; j < i; j++) {
            const double length = distance(place_at(candidate, i), place_at(candidate, j));
            shortest = length > 0 ? real_min(shortest, length) : shortest;
            longest = real_max(longest, length);
        }
    return real_max(1, longest / shortest);
}

static Place somewhere_near(Place place, double length, Random *random) {
    const double degrees = random_between(random, 0, 360);
    return polar(place, length, degrees);
}

/* Spread evenly, or each at a log-uniform distance from an earlier one, or from a camera. */
static void scatter(Candidate candidate, Random *random) {
    const double nearest = random_below(random, 2) ? 1 : pow(10, -random_between(random, 0, 3));
    for (size_t i = 0; i < place_count(candidate); i++) {
        Place place = somewhere_near((Place){0}, sqrt(random_between(random, 0, 1)), random);
        if (nearest < 1 && (i || is_circle(candidate))) {
            place = is_circle(candidate)
                        ? camera_at(candidate, random_below(random, 2 * candidate.n))
                        : place_at(candidate, random_below(random, i));
            place = somewhere_near(place, random_log_between(random, nearest, 1), random);
        }
        put_place(candidate, i, place);
    }
}

/* The new cameras and targets stand beside the old ones in turn. */
static void pad(Candidate candidate, Candidate smaller, Random *random) {
    const size_t cameras = free_cameras(candidate), old_cameras = free_cameras(smaller);
    const double spread = random_log_between(random, 1e-4, 1e-1);
    for (size_t i = 0; i < place_count(candidate); i++) {
        const size_t own = i < cameras ? i : i - cameras,
                     olds = i < cameras ? 2 * smaller.n : smaller.n;
        const Place old = place_at(smaller, (i < cameras ? 0 : old_cameras) + own % olds);
        put_place(candidate, i, own < olds ? old : somewhere_near(old, spread, random));
    }
}

/* A step is in proportion to the distance from some other point, so every scale gets its share. */
static void step(Candidate candidate, double finest, Random *random) {
    const size_t moved = random_below(random, place_count(candidate)),
                 kind = random_below(random, 10);
    const size_t other =
        random_below(random, is_circle(candidate) ? 2 * candidate.n : 3 * candidate.n);
    const Place place = place_at(candidate, moved), anchor = is_circle(candidate)
                                                                 ? camera_at(candidate, other)
                                                                 : place_at(candidate, other);
    const double share = random_log_between(random, finest / 10, 2),
                 length = distance(place, anchor) > 0 ? distance(place, anchor) : 1;
    if (kind == 0) {
        put_place(candidate, moved, somewhere_near(anchor, share * length, random));
    } else if (kind == 1) { /* the order of the points decides where a solver starts */
        const size_t partner = random_below(random, place_count(candidate));
        put_place(candidate, moved, place_at(candidate, partner));
        put_place(candidate, partner, place);
    } else if (kind < 4) {
        const double factor = exp(random_below(random, 2) ? share : -share);
        put_place(candidate, moved,
                  (Place){anchor.x + factor * (place.x - anchor.x),
                          anchor.y + factor * (place.y - anchor.y)});
    } else {
        put_place(candidate, moved, somewhere_near(place, share * length, random));
    }
}

static void steps(Candidate candidate, double finest, Random *random) {
    do
        step(candidate, finest, random);
    while (random_below(random, 3) == 0);
}

static void read_encoding(Encoding encoding, Candidate candidate) {
    memcpy(encoding.bytes, candidate.number, candidate_numbers(candidate) * sizeof(double));
}

static Candidate candidate_of(Encoding encoding) {
    return (Candidate){encoding.space, encoding.n, encoding.bytes};
}

static void start(Encoding encoding, Random *random) {
    scatter(candidate_of(encoding), random);
}

static void grow(Encoding encoding, Candidate smaller, Random *random) {
    pad(candidate_of(encoding), smaller, random);
}

static void move(Encoding encoding, const SearchTarget *search_target, double finest,
                 Random *random) {
    (void)search_target;
    steps(candidate_of(encoding), finest, random);
}

static void draw(Encoding encoding, Candidate candidate) {
    const Candidate own = candidate_of(encoding);
    const double most = is_circle(own) ? INNERMOST_RIM : FARTHEST;
    for (size_t i = 0; i < place_count(own); i++) {
        const Place place = place_at(own, i);
        const double factor = real_min(1, most / distance(place, (Place){0}));
        put_place(own, i, (Place){factor * place.x, factor * place.y});
    }
    candidate_copy(candidate, own);
}

/* Keeps each random move that leaves the gap, and no wider a range. */
static void narrow(Simplifier *simplifier) {
    simplifier_allow(simplifier, 0.5);
    for (size_t tries = 0; tries < 1000 * simplifier->kept.n && range(simplifier->kept) > 100 &&
                           simplifier_can_go_on(simplifier);
         tries++) {
        candidate_copy(simplifier->trial, simplifier->kept);
        steps(simplifier->trial, 0.1, &simplifier->random);
        if (range(simplifier->trial) < range(simplifier->kept))
            simplifier_offer(simplifier);
    }
    simplifier_allow(simplifier, 1);
}

/* Puts one point at the origin and another on the x axis, at a short distance. */
static bool reframe(Simplifier *simplifier, bool at_random) {
    const Candidate kept = simplifier->kept;
    const size_t count = place_count(kept),
                 first = at_random ? random_below(&simplifier->random, count) : 0,
                 second = at_random ? random_below(&simplifier->random, count) : 1;
    if (is_circle(kept))
        return false;
    const Place origin = place_at(kept, first), east = place_at(kept, second);
    const double length = distance(origin, east),
                 digit = at_random ? (double)(1 + random_below(&simplifier->random, 9)) : 1;
    if (!(length > 0))
        return false;
    const Circle frame = {origin.x,
                          origin.y,
                          length / (10 * digit),
                          (east.x - origin.x) / length,
                          (east.y - origin.y) / length,
                          0};
    for (size_t i = 0; i < count; i++) {
        const Place place = place_at(kept, i);
        const Point turned = circle_relative(&frame, &(Point){.x = place.x, .y = place.y});
        put_place(simplifier->trial, i, (Place){turned.x, i == second ? 0 : turned.y});
    }
    return true;
}

static bool mend(Simplifier *simplifier) {
    const Candidate trial = simplifier->trial;
    for (size_t k = 0; k < trial.n && is_circle(trial); k++)
        if (distance(place_at(trial, k), (Place){0}) > (1 + INNERMOST_RIM) / 2)
            return false;
    return true;
}

static bool may_become(Candidate kept, Candidate trial) {
    (void)kept, (void)trial;
    return true;
}

#define WITH_NUMBERS(count)                                                                        \
    {                                                                                              \
        IN_PLANE, count, (count) * sizeof(double), example, from_problem, to_instance, range,      \
            read_encoding, start, grow, move, draw, narrow, reframe, mend, may_become, false       \
    }

const SearchSpace plane_space = WITH_NUMBERS(6), circle_space = WITH_NUMBERS(2);
