/* Cameras and targets anywhere, or targets inside equally spaced cameras on the unit circle. A
 * sketch is x and y of each point that may move, the cameras first, and its genes are the same
 * numbers. */
#include "hunt/simplifier.h"
#include "model/globe.h"
#include "solve/general/circle.h"

#include <string.h>

#define FARTHEST 1e6
#define INNERMOST_RIM                                                                              \
    (1 - 1e-9) /* of the circle: `quarter` applies up to here, whatever rounds                     \
                */

typedef struct {
    double x, y;
} Place;

static bool is_circle(Sketch sketch) {
    return sketch.terrain == &circle_terrain;
}

static size_t free_cameras(Sketch sketch) {
    return is_circle(sketch) ? 0 : 2 * sketch.n;
}

static size_t place_count(Sketch sketch) {
    return free_cameras(sketch) + sketch.n;
}

static Place place_at(Sketch sketch, size_t index) {
    return (Place){sketch.number[2 * index], sketch.number[2 * index + 1]};
}

static void put_place(Sketch sketch, size_t index, Place place) {
    sketch.number[2 * index] = place.x;
    sketch.number[2 * index + 1] = place.y;
}

static double distance(Place a, Place b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static Place polar(Place centre, double length, double degrees) {
    Place unit;
    degrees_sine_cosine(degrees, &unit.y, &unit.x);
    return (Place){centre.x + length * unit.x, centre.y + length * unit.y};
}

static Place camera_at(Sketch sketch, size_t index) {
    return is_circle(sketch) ? polar((Place){0}, 1, 180 * (double)index / (double)sketch.n)
                             : place_at(sketch, index);
}

/* A spiral, on which no three points are in line by design. */
static void example(Sketch sketch) {
    for (size_t i = 0; i < place_count(sketch); i++)
        put_place(sketch, i,
                  polar((Place){0}, 1 / (1.5 + (double)i), 100 * sqrt(2) * (double)(i + 1)));
}

static bool from_problem(Sketch sketch, const Problem *problem) {
    const Instance *instance = problem->instance;
    Circle circle = {.radius = 1, .cosine = 1};
    if (is_circle(sketch) &&
        (instance->cameras.count > 2 * sketch.n || !circle_find(&instance->cameras, &circle, NULL)))
        return false;
    for (size_t i = 0, cameras = free_cameras(sketch); i < place_count(sketch); i++) {
        const Point point =
            circle_relative(&circle, i < cameras ? &instance->cameras.items[i]
                                                 : &instance->targets.items[i - cameras]);
        put_place(sketch, i, (Place){point.x, point.y});
    }
    return true;
}

static void to_instance(Sketch sketch, Instance *instance) {
    for (size_t i = 0; i < 2 * sketch.n; i++) {
        const Place camera = camera_at(sketch, i);
        sketch_place(&instance->cameras, 'c', i, camera.x, camera.y);
    }
    for (size_t k = 0; k < sketch.n; k++) {
        const Place target = place_at(sketch, free_cameras(sketch) + k);
        sketch_place(&instance->targets, 't', k, target.x, target.y);
    }
}

/* Among the distances between points. The circle cannot be rescaled, and its values are tame. */
static double range(Sketch sketch) {
    double shortest = UNBOUNDED, longest = 0;
    for (size_t i = 1; i < place_count(sketch) && !is_circle(sketch); i++)
        for (size_t j = 0; j < i; j++) {
            const double length = distance(place_at(sketch, i), place_at(sketch, j));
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
static void scatter(Sketch sketch, Random *random) {
    const double nearest = random_below(random, 2) ? 1 : pow(10, -random_between(random, 0, 3));
    for (size_t i = 0; i < place_count(sketch); i++) {
        Place place = somewhere_near((Place){0}, sqrt(random_between(random, 0, 1)), random);
        if (nearest < 1 && (i || is_circle(sketch))) {
            place = is_circle(sketch) ? camera_at(sketch, random_below(random, 2 * sketch.n))
                                      : place_at(sketch, random_below(random, i));
            place = somewhere_near(place, random_log_between(random, nearest, 1), random);
        }
        put_place(sketch, i, place);
    }
}

/* The new cameras and targets stand beside the old ones in turn. */
static void pad(Sketch sketch, Sketch smaller, Random *random) {
    const size_t cameras = free_cameras(sketch), old_cameras = free_cameras(smaller);
    const double spread = random_log_between(random, 1e-4, 1e-1);
    for (size_t i = 0; i < place_count(sketch); i++) {
        const size_t own = i < cameras ? i : i - cameras,
                     olds = i < cameras ? 2 * smaller.n : smaller.n;
        const Place old = place_at(smaller, (i < cameras ? 0 : old_cameras) + own % olds);
        put_place(sketch, i, own < olds ? old : somewhere_near(old, spread, random));
    }
}

/* A step is in proportion to the distance from some other point, so every scale gets its share. */
static void step(Sketch sketch, double finest, Random *random) {
    const size_t moved = random_below(random, place_count(sketch)), kind = random_below(random, 10);
    const size_t other = random_below(random, is_circle(sketch) ? 2 * sketch.n : 3 * sketch.n);
    const Place place = place_at(sketch, moved),
                anchor = is_circle(sketch) ? camera_at(sketch, other) : place_at(sketch, other);
    const double share = random_log_between(random, finest / 10, 2),
                 length = distance(place, anchor) > 0 ? distance(place, anchor) : 1;
    if (kind == 0) {
        put_place(sketch, moved, somewhere_near(anchor, share * length, random));
    } else if (kind == 1) { /* the order of the points decides where a solver starts */
        const size_t partner = random_below(random, place_count(sketch));
        put_place(sketch, moved, place_at(sketch, partner));
        put_place(sketch, partner, place);
    } else if (kind < 4) {
        const double factor = exp(random_below(random, 2) ? share : -share);
        put_place(sketch, moved,
                  (Place){anchor.x + factor * (place.x - anchor.x),
                          anchor.y + factor * (place.y - anchor.y)});
    } else {
        put_place(sketch, moved, somewhere_near(place, share * length, random));
    }
}

static void steps(Sketch sketch, double finest, Random *random) {
    do
        step(sketch, finest, random);
    while (random_below(random, 3) == 0);
}

static void read_genes(Genes genes, Sketch sketch) {
    memcpy(genes.bytes, sketch.number, sketch_numbers(sketch) * sizeof(double));
}

static Sketch sketch_of(Genes genes) {
    return (Sketch){genes.terrain, genes.n, genes.bytes};
}

static void start(Genes genes, Random *random) {
    scatter(sketch_of(genes), random);
}

static void grow(Genes genes, Sketch smaller, Random *random) {
    pad(sketch_of(genes), smaller, random);
}

static void move(Genes genes, const Quarry *quarry, double finest, Random *random) {
    (void)quarry;
    steps(sketch_of(genes), finest, random);
}

static void draw(Genes genes, Sketch sketch) {
    const Sketch own = sketch_of(genes);
    const double most = is_circle(own) ? INNERMOST_RIM : FARTHEST;
    for (size_t i = 0; i < place_count(own); i++) {
        const Place place = place_at(own, i);
        const double factor = real_min(1, most / distance(place, (Place){0}));
        put_place(own, i, (Place){factor * place.x, factor * place.y});
    }
    sketch_copy(sketch, own);
}

/* Keeps each random move that leaves the gap, and no wider a range. */
static void narrow(Revision *revision) {
    revision_allow(revision, 0.5);
    for (size_t tries = 0; tries < 1000 * revision->kept.n && range(revision->kept) > 100 &&
                           revision_can_go_on(revision);
         tries++) {
        sketch_copy(revision->trial, revision->kept);
        steps(revision->trial, 0.1, &revision->random);
        if (range(revision->trial) < range(revision->kept))
            revision_offer(revision);
    }
    revision_allow(revision, 1);
}

/* Puts one point at the origin and another on the x axis, at a short distance. */
static bool reframe(Revision *revision, bool at_random) {
    const Sketch kept = revision->kept;
    const size_t count = place_count(kept),
                 first = at_random ? random_below(&revision->random, count) : 0,
                 second = at_random ? random_below(&revision->random, count) : 1;
    if (is_circle(kept))
        return false;
    const Place origin = place_at(kept, first), east = place_at(kept, second);
    const double length = distance(origin, east),
                 digit = at_random ? (double)(1 + random_below(&revision->random, 9)) : 1;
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
        put_place(revision->trial, i, (Place){turned.x, i == second ? 0 : turned.y});
    }
    return true;
}

static bool mend(Revision *revision) {
    const Sketch trial = revision->trial;
    for (size_t k = 0; k < trial.n && is_circle(trial); k++)
        if (distance(place_at(trial, k), (Place){0}) > (1 + INNERMOST_RIM) / 2)
            return false;
    return true;
}

static bool may_become(Sketch kept, Sketch trial) {
    (void)kept, (void)trial;
    return true;
}

#define WITH_NUMBERS(count)                                                                        \
    {                                                                                              \
        IN_PLANE, count, (count) * sizeof(double), example, from_problem, to_instance, range,      \
            read_genes, start, grow, move, draw, narrow, reframe, mend, may_become                 \
    }

const Terrain plane_terrain = WITH_NUMBERS(6), circle_terrain = WITH_NUMBERS(2);
