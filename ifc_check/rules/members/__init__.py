"""Steel members other than girders, and their joints."""
