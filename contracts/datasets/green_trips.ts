import { taxiTrips } from "./_trips";

export default taxiTrips("green", "lpep");
