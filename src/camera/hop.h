/* Changing camera, body or scale while keeping as much of the view as can be kept. */
#pragma once
#include "camera/camera.h"

/* The eye stays where it is, unless it is too far out to skim the surface: then the tangent camera goes beneath it. */
void hop_camera(View *view, const System *system, CameraMode camera);

/* The same camera on another body. */
void hop_body(View *view, const System *system, int body);

/* The orbit camera on a body, at a good distance on its lit side. */
void hop_visit(Placement *place, const System *system, int body);

/* The stand camera at a place, 2 m up, facing as the eye did. */
void hop_stand(View *view, const System *system, int body, LatLon at);

/* The same body, place, season and time of day in `twin`, at an instant near `near_days`. Returns false when the twin
 * has no such body, and the camera went to its home instead. */
bool hop_twin(View *view, const System *system, const System *twin, double near_days);

/* Leaves the stand camera where it is, held by its height above the ground, which will do at any other place. */
void hop_to_height(View *view, const System *system);

/* Onto a satellite, a comet or an asteroid, with the stand or the orbit camera. */
void hop_ride(Placement *place, const System *system, Subject orbiter, CameraMode camera);
