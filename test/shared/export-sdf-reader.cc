// Loads a world with libsdformat, and prints each link's name and its pose in the world.
#include <iostream>
#include <sdf/Link.hh>
#include <sdf/Model.hh>
#include <sdf/Root.hh>
#include <sdf/World.hh>

int main(int, char **arguments) {
  sdf::Root root;
  const sdf::Errors errors = root.Load(arguments[1]);
  for (const auto &error : errors) std::cerr << error << '\n';
  if (!errors.empty()) return 1;
  const sdf::World *world = root.WorldByIndex(0);
  for (uint64_t m = 0; m < world->ModelCount(); m++) {
    const sdf::Model *model = world->ModelByIndex(m);
    for (uint64_t l = 0; l < model->LinkCount(); l++) {
      const sdf::Link *link = model->LinkByIndex(l);
      std::cout << link->Name() << ' ' << model->RawPose() * link->RawPose() << '\n';
    }
  }
}
