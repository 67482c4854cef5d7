"""Kim, Hwang and Park (2006), on the diaphragm where a box beam meets a circular steel column."""

STANDARD = "Kim, Hwang and Park (2006), a research proposal"
