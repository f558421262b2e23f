/* Messages over the picture. */
#pragma once
#include "ui/canvas.h"

/* A line of news above the bar. */
void notice_add_news(Canvas *canvas, const char *text, double opacity);
/* What is wrong with a file, across the top. It stays until the file is mended. */
void notice_add_fault(Canvas *canvas, const char *text);
void notice_add_timing(Canvas *canvas, double frame_seconds);
