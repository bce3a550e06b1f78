"""The projection methods. `registry` lists them."""
