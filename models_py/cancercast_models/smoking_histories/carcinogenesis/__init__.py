"""How one person's smoking turns into a risk of dying of lung cancer."""
