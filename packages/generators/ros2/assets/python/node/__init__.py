"""A process that hosts some of the actors of a model, each as a ROS 2 node."""
