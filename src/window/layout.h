/* The keyboard's layout. */
#pragma once

/* The lower-case letter or mark that is printed on one of GLFW's keys, or 0. With an alphabet other than Latin, it is
 * what a US keyboard has there. */
char layout_letter(int key);
