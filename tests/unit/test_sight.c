/* Who sees what, against the definitions in whole numbers, where every boundary is exact. */
#include "support.h"

#include "model/globe.h"
#include "model/visibility.h"

enum { CAMERAS = 9, TARGETS = 30, WALLS = 3, SIDE = 7 };

typedef struct {
    long x, y;
} Whole;

/* Directions and half angles are in eighths of a turn. */
typedef struct {
    Whole cameras[CAMERAS], targets[TARGETS], walls[WALLS][2];
    long range[CAMERAS], heading[CAMERAS], half[CAMERAS];
} Scene;

static Whole random_whole(Random *random) {
    const long x = (long)random_below(random, SIDE);
    return (Whole){x, (long)random_below(random, SIDE)};
}

static Scene scene_make(uint64_t seed) {
    Random random = {seed};
    Scene scene;
    for (size_t c = 0; c < CAMERAS; c++) {
        scene.cameras[c] = random_whole(&random);
        scene.range[c] = (long)random_below(&random, 9);
        scene.heading[c] = (long)random_below(&random, 25) - 12;
        scene.half[c] = (long)random_below(&random, 5);
    }
    for (size_t k = 0; k < TARGETS; k++)
        scene.targets[k] = random_whole(&random);
    for (size_t w = 0; w < WALLS; w++) { /* the second is often joined to the first */
        scene.walls[w][0] = w == 1 && seed % 2 ? scene.walls[0][1] : random_whole(&random);
        scene.walls[w][1] = random_whole(&random);
    }
    return scene;
}

static int turn(Whole a, Whole b, Whole p) {
    const long cross = (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
    return (cross > 0) - (cross < 0);
}

static bool is_in_cone(const Scene *scene, size_t c, Whole target) {
    const long x = target.x - scene->cameras[c].x, y = target.y - scene->cameras[c].y;
    const double off =
        remainder(atan2((double)y, (double)x) / M_PI_4 - (double)scene->heading[c], 8);
    return x * x + y * y <= scene->range[c] * scene->range[c] &&
           ((!x && !y) || fabs(off) <= (double)scene->half[c] + 1e-9);
}

/* A wall crosses the line of sight, or two meet on it from opposite sides. */
static bool is_hidden(const Scene *scene, Whole camera, Whole target) {
    for (size_t i = 0; i < (size_t)2 * WALLS; i++) {
        const Whole a = scene->walls[i / 2][i % 2], b = scene->walls[i / 2][1 - i % 2];
        if (turn(a, b, camera) * turn(a, b, target) >= 0)
            continue;
        if (turn(camera, target, a) * turn(camera, target, b) < 0)
            return true;
        for (size_t j = 0; j < (size_t)2 * WALLS && !turn(camera, target, a); j++)
            if (scene->walls[j / 2][j % 2].x == a.x && scene->walls[j / 2][j % 2].y == a.y &&
                turn(camera, target, scene->walls[j / 2][1 - j % 2]) == -turn(camera, target, b))
                return true;
    }
    return false;
}

/* A frame in which the whole numbers become decimals that round. */
typedef struct {
    double scale, shift, degrees;
} Frame;

static Point placed(Frame frame, Whole at) {
    double sine = 0, cosine = 0;
    degrees_sine_cosine(frame.degrees, &sine, &cosine);
    return (Point){.x = frame.shift + frame.scale * ((double)at.x * cosine - (double)at.y * sine),
                   .y = frame.shift + frame.scale * ((double)at.y * cosine + (double)at.x * sine)};
}

static Instance instance_of(const Scene *scene, Frame frame, bool with_cones, bool with_walls) {
    Instance instance = {0};
    Cone cones[CAMERAS];
    Wall walls[WALLS];
    Error error;
    for (size_t i = 0; i < CAMERAS + TARGETS; i++) {
        const Point at =
            placed(frame, i < CAMERAS ? scene->cameras[i] : scene->targets[i - CAMERAS]);
        points_add(i < CAMERAS ? &instance.cameras : &instance.targets, 'p', NULL, at.x, at.y, 0);
    }
    for (size_t c = 0; c < CAMERAS; c++)
        cones[c] = cone_make(frame.scale * (double)scene->range[c], 90 * (double)scene->half[c],
                             45 * (double)scene->heading[c] + frame.degrees);
    for (size_t w = 0; w < WALLS; w++) {
        const Point a = placed(frame, scene->walls[w][0]), b = placed(frame, scene->walls[w][1]);
        walls[w] = (Wall){{a.x, b.x}, {a.y, b.y}, 0};
    }
    CU_ASSERT(sight_limit_by_rules(&instance, with_cones ? cones : NULL, walls,
                                   with_walls ? WALLS : 0, &error));
    return instance;
}

static void boundaries_count_as_seen_in_any_coordinates(void) {
    static const Frame frames[] = {
        {1, 0, 0}, {0.1, 0.3, 0}, {0.7, -1e6, 0}, {1e-9, 3e-9, 17}, {1.3, 100, 180.5}};
    size_t seen = 0, hidden = 0;
    for (uint64_t seed = 0; seed < 900; seed++) {
        const Scene scene = scene_make(seed);
        const bool with_cones = seed / 2 % 3 != 0, with_walls = seed / 2 % 3 != 1;
        Instance instance =
            instance_of(&scene, frames[seed / 6 % COUNT_OF(frames)], with_cones, with_walls);
        size_t wrong = 0;
        for (size_t k = 0; k < TARGETS; k++)
            for (size_t c = 0; c < CAMERAS; c++) {
                const bool expected =
                    (!with_cones || is_in_cone(&scene, c, scene.targets[k])) &&
                    !(with_walls && is_hidden(&scene, scene.cameras[c], scene.targets[k]));
                wrong += camera_sees(&instance, c, k) != expected;
                *(expected ? &seen : &hidden) += 1;
            }
        CHECK(!wrong, "seed %zu: %zu lines of sight", (size_t)seed, wrong);
        instance_release(&instance);
    }
    CU_ASSERT(seen > 50000 && hidden > 50000);
}

static void a_target_just_outside_is_not_seen(void) {
    static const Point targets[] = {{.x = -3, .y = 4},  {.x = -3, .y = 4 + 1e-12},
                                    {.x = -2, .y = -2}, {.x = -2, .y = -2 - 1e-12},
                                    {.x = -3, .y = 0},  {.x = -4, .y = 1e-12}};
    static const bool expected[] = {true, false, true, false, true, false};
    Instance instance = {0};
    Error error;
    points_add(&instance.cameras, 'c', NULL, 0, 0, 0);
    for (size_t k = 0; k < COUNT_OF(targets); k++)
        points_add(&instance.targets, 't', NULL, targets[k].x, targets[k].y, 0);
    const Cone cone = cone_make(5, 120, 165); /* from 105 to 225 degrees, across the seam */
    CU_ASSERT(sight_limit_by_rules(&instance, &cone, &(Wall){{-3, -3}, {0, 1}, 0}, 1, &error));
    for (size_t k = 0; k < COUNT_OF(targets); k++)
        CHECK(camera_sees(&instance, 0, k) == expected[k], "target %zu", k);
    instance_release(&instance);
}

static void the_hash_follows_who_sees_what_and_not_why(void) {
    const Scene scene = scene_make(3);
    Instance open = instance_of(&scene, (Frame){1, 0, 0}, false, false),
             ruled = instance_of(&scene, (Frame){1, 0, 0}, true, true), listed;
    const Hash unlimited = instance_hash(&open);
    SightLines lines = {0};
    for (uint32_t k = TARGETS; k-- > 0;)
        for (uint32_t c = 0; c < 2 * CAMERAS; c++)
            if (camera_sees(&ruled, c / 2, k))
                LIST_PUSH(lines, ((SightLine){k, c / 2}));
    instance_copy(&listed, &open);
    sight_limit_to_lines(&listed, &lines);
    CU_ASSERT(!sight_is_limited(&open.sight) && listed.sight.listed && !ruled.sight.listed);
    CU_ASSERT(instance_hash(&listed).low == instance_hash(&ruled).low);
    CU_ASSERT(instance_hash(&listed).low != unlimited.low);
    lines.count -= 2;
    sight_limit_to_lines(&listed, &lines);
    CU_ASSERT(instance_hash(&listed).low != instance_hash(&ruled).low);
    memory_free(lines.items);
    instance_release(&open);
    instance_release(&ruled);
    instance_release(&listed);
}

CU_TestInfo sight_tests[] = {TEST(boundaries_count_as_seen_in_any_coordinates),
                             TEST(a_target_just_outside_is_not_seen),
                             TEST(the_hash_follows_who_sees_what_and_not_why), CU_TEST_INFO_NULL};
