import { taxiTrips } from "./_trips";

export default taxiTrips("yellow", "tpep");
