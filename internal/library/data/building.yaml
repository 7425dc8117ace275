classes: {building: {}}
